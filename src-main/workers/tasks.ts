/** The modules whose functions can run in a worker, by name. The worker's entry adds each feature's. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface TaskModules {}

export interface TaskMessage {
  module: keyof TaskModules;
  /** Without it, the module is only loaded. */
  task?: string;
  input?: unknown;
  stopFlag?: Int32Array;
}

/** A failure travels as data, because cloning an error loses its name and code. */
export type TaskReply =
  { output: unknown } | { failure: { name: string; message: string; stack?: string; code?: string } };
