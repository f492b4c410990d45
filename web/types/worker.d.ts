/** What internal/site tells the service worker. All names are relative to it. */
declare const build: {
  version: string;
  /** The programs. vector is empty if it was not built. */
  vector: string;
  scalar: string;
  /** The files that this build's page names. */
  named: string[];
  /** Stored beside one program, or nothing is. */
  needed: string[];
  /** Stored if the host serves them. */
  extras: string[];
  /** Stored once a page has asked for them. */
  onUse: string[];
};
