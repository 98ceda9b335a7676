// What the adapter and the server both need from the process or worker around them.

export interface Clock {
  /** In milliseconds. */
  now(): number;
  /** Calls back once the messages that have arrived are handled. */
  soon(callback: () => void): void;
  after(milliseconds: number, callback: () => void): void;
}

/** How a client's names for files become the host's paths, and back. A path may be the URI itself. */
export interface Paths {
  /** A path stays as it is, and so does a URI that has none. */
  fromUri(pathOrUri: string): string;
  toUri(path: string): string;
}
