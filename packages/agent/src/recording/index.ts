export { RecordingError } from "./problems.js";
export { readRecording, type RecordingOptions } from "./read-recording.js";
export type { Recording } from "./recording.js";
export { formatSnmprecLine } from "./snmprec-writer.js";
