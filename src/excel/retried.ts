import { ExcelFault } from "./faults.ts";

const PAUSES_MS = [200, 600, 1_200];

/** Tries again, a few times and ever later, while Excel refuses with a fault that may pass. */
export async function retried<T>(
  attempt: () => Promise<T>,
  mayPass: (fault: ExcelFault) => boolean,
): Promise<T> {
  for (const pause of PAUSES_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof ExcelFault && mayPass(error))) throw error;
    }
    await new Promise((resume) => setTimeout(resume, pause));
  }
  return attempt();
}
