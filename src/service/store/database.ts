export type Parameter = string | number | Uint8Array;

/** Runs one statement, with parameters written `$1`, `$2`. @throws StoreError */
export type Query = <Row>(sql: string, parameters?: readonly Parameter[]) => Promise<Row[]>;

/** Its calls take turns. After a fault, the next one connects again. */
export interface Connection {
  readonly query: Query;
  /** Holds the store's one write lock throughout, and resolves once the commit is on disk. */
  transaction<T>(work: (query: Query) => Promise<T>): Promise<T>;
  /** Ends a connection that is needed no longer, ahead of its database. */
  release(): Promise<void>;
}

export interface ConnectionOptions {
  /** How long to wait for a server that says nothing. */
  readonly timeoutMs?: number;
  /** Called when someone has committed a transaction. It is a hint, which may never come. */
  readonly onCommit?: () => void;
}

/** What SQLite and PostgreSQL have in common. */
export interface Database {
  /** For messages. It holds no password. */
  readonly name: string;
  readonly binaryType: string;
  /** A statement that gives a row if there is a table called `$1`. */
  readonly findTable: string;
  connection(options?: ConnectionOptions): Connection;
  close(): Promise<void>;
}

/** A reader creates nothing and changes nothing. */
export type Access = 'read' | 'write';

/** How long a statement may wait for a lock, or for a silent server. */
export const PATIENCE_MS = 5000;
