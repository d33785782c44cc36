// The three ways in which office.js talks to Excel. These functions are sent to the browser as text,
// so each uses nothing from outside itself but what is on `window`.
import type { Reply, Request } from "./standInExcel.ts";

export interface Session {
  platform: "windows" | "mac" | "web";
  /** Requirement sets and their versions, as JSON. */
  matrix: string;
  settings: Record<string, string>;
  background: number;
}

declare global {
  interface Window {
    askExcel(request: Request): Promise<Reply>;
    raiseEvent(event: number, payload: unknown[]): void;
    numbersOf(base64: string): number[];
    listensTo(event: number): boolean;
    OSF: { ScriptMessaging: Record<string, (id: string, reply: unknown) => void> };
  }
}

/** Excel gives a slice as an array of numbers. It comes from Node as base64, which is far quicker to send. */
export function sliceDecoder(): void {
  window.numbersOf = (base64) => {
    const text = atob(base64);
    const numbers = new Array<number>(text.length);
    for (let at = 0; at < text.length; at++) numbers[at] = text.charCodeAt(at);
    return numbers;
  };
}

/** Windows and Mac pass the same lists of arguments, through `window.external` and through WebKit's messages. */
export function desktopTransport({ platform, matrix, settings, background }: Session): void {
  const handlers = new Map<number, (payload: unknown[]) => void>();
  window.listensTo = (event) => handlers.has(event);
  window.raiseEvent = (event, payload) => handlers.get(event)?.(payload);
  handlers.set(-1, ([saved]) => Object.assign(settings, saved));

  async function ask(request: Request): Promise<unknown[]> {
    const reply = await window.askExcel(request);
    if ("error" in reply) return [reply.error];
    if (request.call !== "slice") return reply.value ? [0, reply.value] : [0];
    const bytes = window.numbersOf(reply.value as string);
    return [0, [bytes, bytes.length]];
  }

  function execute(id: number, [first, second, third]: never[]): Promise<unknown[]> {
    const requests: Record<number, () => Request> = {
      77: () => ({ call: "openFile" }),
      80: () => ({ call: "slice", handle: first!, offset: second!, size: third! }),
      81: () => ({ call: "closeFile", handle: first! }),
      93: () => ({ call: "batch", body: first![4], flags: first![6] }),
      94: () => ({ call: "commandCompleted" }),
      102: () => ({ call: "openBrowser", url: second! }),
    };
    return ask(requests[id]!());
  }

  async function register(
    id: number,
    target: string,
    handler: (payload: unknown[]) => void,
  ): Promise<unknown[]> {
    handlers.set(id, handler);
    return id === 10 ? ask({ call: "openDialog", url: JSON.parse(target).url }) : [0];
  }

  function save(names: string[], values: string[]): Promise<unknown[]> {
    const saved = Object.fromEntries(names.map((name, at) => [name, values[at]!]));
    return ask({ call: "saveSettings", settings: saved }).then((reply) => {
      if (reply[0] === 0) Object.assign(settings, saved);
      return reply;
    });
  }

  if (platform === "windows") {
    type Done = (result: object) => void;
    const safeArray = (list: unknown[]): object => ({ toArray: () => list });
    const answers = {
      GetAppType: 1,
      GetSolutionRef: "copycull",
      GetAppVersionMajor: 16,
      GetAppVersionMinor: 1,
      GetAppUILocale: "en-US",
      GetAppDataLocale: "en-US",
      GetDocUrl: "",
      GetAppCapabilities: 0,
      GetActivationMode: 1,
      GetControlIntegrationLevel: 1,
      GetSolutionToken: "",
      GetHostFullVersion: "16.0.0.0",
      GetSupportedMatrix: matrix,
      GetOfficeThemeInfo: JSON.stringify({ bodyBackgroundColor: background }),
      GetSettings: {
        Read(names: string[], values: string[]) {
          names.push(...Object.keys(settings));
          values.push(...Object.values(settings));
        },
        Write: save,
      },
    };
    const context = Object.fromEntries(Object.entries(answers).map(([name, answer]) => [name, () => answer]));
    const external = {
      GetContext: () => context,
      Execute: (id: number, args: never[], done: Done) => execute(id, args).then(safeArray).then(done),
      RegisterEvent: (
        id: number,
        target: string,
        handler: (id: number, payload: object) => void,
        done: Done,
      ) =>
        register(id, target, (payload) => handler(id, safeArray(payload)))
          .then(safeArray)
          .then(done),
      UnregisterEvent: (id: number, _target: string, done: Done) =>
        (id === 10 ? ask({ call: "closeDialog" }) : Promise.resolve([0])).then(safeArray).then(done),
      MessageChild: (message: string) => ask({ call: "messageChild", message }),
      MessageParent: (message: string) => ask({ call: "messageParent", message }),
    };
    Object.assign(window, { external });
    return;
  }

  async function postMessage(text: string): Promise<void> {
    const { methodId, params, callbackId } = JSON.parse(text);
    const host = window.OSF.ScriptMessaging;
    const methods: Record<number, () => Promise<unknown[]>> = {
      1: async () => [await execute(params.id, params.apiArgs)],
      2: () =>
        register(params.id, params.targetId, (payload) =>
          host.agaveHostEventCallback!(callbackId, [payload, params.id]),
        ),
      4: () => save(params.keys, params.values),
      5: async () => {
        const stored = [Object.keys(settings), Object.values(settings)];
        const app = { 1: "copycull", 2: 1, 3: 16, 4: 0, 7: 0, 8: "en-US", 9: "en-US", 11: "", 12: 1, 13: 1 };
        return Object.assign([stored], app, { 17: "instance", 20: matrix, 22: "16.100" });
      },
    };
    const reply = await (methods[methodId]?.() ?? [0]);
    if (callbackId) host.agaveHostCallback!(callbackId, reply);
  }
  Object.assign(window, {
    _enableFullDialogAPI: true,
    webkit: { messageHandlers: { Agave: { postMessage } } },
  });
}

/** Excel on the web holds the page in a frame of another origin and answers its messages. */
export function webTransport({ matrix, settings, url }: Session & { url: string }): void {
  const handlers = new Map<number, (data: object) => void>();
  window.listensTo = (event) => handlers.has(event);
  window.raiseEvent = (event, payload) => {
    const named = { ArrayData: payload, messageType: payload[0], messageContent: payload[1] };
    handlers.get(event)?.({ ...payload, ...named });
  };
  handlers.set(-1, (data) => Object.assign(settings, (data as object[])[0]));

  async function ask(request: Request, fields: (value: never) => object = () => ({})): Promise<object> {
    const reply = await window.askExcel(request);
    return "error" in reply
      ? { Error: reply.error }
      : { Error: 0, Version: 1, ...fields(reply.value as never) };
  }

  let size = 0;
  function execute(id: number, data: Record<string, never>): Promise<object> {
    const methods: Record<number, () => Promise<object>> = {
      75: async () => ({
        Error: 0,
        Properties: { Settings: Object.entries(settings).map(([Name, Value]) => ({ Name, Value })) },
      }),
      76: () => {
        const saved = Object.fromEntries(data.DdaSettingsMethod!["Properties"]);
        return ask({ call: "saveSettings", settings: saved }, () => (Object.assign(settings, saved), {}));
      },
      77: () => {
        size = data[1]!;
        return ask({ call: "openFile" }, (file: number[]) => file);
      },
      80: () =>
        ask({ call: "slice", handle: data[2]!, offset: data[3]! * size, size }, (base64: string) => {
          const bytes = window.numbersOf(base64);
          return [bytes, bytes.length];
        }),
      81: () => ask({ call: "closeFile", handle: data[2]! }),
      93: () =>
        ask({ call: "batch", body: data.ArrayData![4], flags: data.ArrayData![6] }, (Data) => ({ Data })),
      94: () => ask({ call: "commandCompleted" }),
    };
    return methods[id]!();
  }

  const context = {
    _id: "copycull",
    _appName: 16,
    _appVersion: "16",
    _appUILocale: "en-US",
    _dataLocale: "en-US",
    _docUrl: "",
    _clientMode: 1,
    _settings: Object.entries(settings),
    _reason: "inserted",
    _osfControlType: 1,
    _requirementMatrix: matrix,
  };

  const frame = document.createElement("iframe");
  window.addEventListener("message", async (event) => {
    const { _messageType, _actionName, _actionType, _conversationId, _correlationId, _data } = JSON.parse(
      event.data,
    );
    if (_messageType !== 0) return;
    const send = (_responseType: number, data: object): void => {
      const about = { _messageType: 1, _serializerVersion: 1, _actionName, _conversationId, _correlationId };
      const message = JSON.stringify({ ...about, _responseType, _errorCode: 0, _data: data });
      frame.contentWindow!.postMessage(message, event.origin);
    };

    if (_actionName === "ContextActivationManager_getAppContextAsync") return send(0, context);
    if (_actionName === "executeMethod") return send(0, await execute(_data.DdaMethod.DispatchId, _data));
    if (_actionType === 1) {
      handlers.set(_data.eventDispId, (data) => send(1, data));
      if (_data.eventDispId === 10) await ask({ call: "openDialog", url: JSON.parse(_data.targetId).url });
    }
    send(0, { Error: 0 });
  });

  frame.name = JSON.stringify({ xdmInfo: `conversation|copycull|${location.origin}`, serializerVersion: 1 });
  frame.sandbox.value = "allow-scripts allow-forms allow-same-origin allow-popups allow-downloads";
  frame.style.cssText = "position: fixed; inset: 0; width: 100%; height: 100%; border: 0";
  frame.src = url;
  document.body.append(frame);
}
