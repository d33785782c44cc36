// The engine starts, and Excel hands over the workbook, while React and Fluent UI are still on their way.
import { connect } from "../excel/host.ts";
import { readEarly } from "./master/read.ts";

const connected = connect();
void connected.then(({ canRead }) => canRead && readEarly());
void import(/* webpackChunkName: "pane" */ "./showPane.tsx").then(({ showPane }) => showPane(connected));
