export type Call = readonly [name: string, ...args: unknown[]];

/** A release's built Node entry. */
export type Library = Readonly<Record<string, (...args: unknown[]) => unknown>>;

export interface Release {
  /** The worksheet calls whose answers are frozen. */
  calls(library: Library): Call[];
  /** Command lines, whose exit codes and output are frozen. */
  readonly commands: readonly (readonly string[])[];
}
