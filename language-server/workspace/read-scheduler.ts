// Decides when files are read, so that `Sources` follows the disk without reading the whole workspace at each
// keystroke.
import type { ServerHost } from '../host';
import type { Language } from '../language';
import type { OpenDocuments } from './documents';
import type { IncludeRoots } from '../../languages/common/include-roots';
import type { Sources } from './sources';
import { scanFolders } from './folder-scan';

export class ReadScheduler {
  /** False if the last scan had to leave folders out. */
  sawAllFolders = true;
  private readonly scanned = new Set<string>();
  private readonly changed = new Set<string>();
  private isDue = false;
  private isScanning = false;
  private reading: Promise<void> | undefined;
  private lastScan: Promise<void> = Promise.resolve();
  private nextScan: Promise<void> | undefined;
  private scanOrTimeout: Promise<void> | undefined;

  /** `inUse` gives the paths of the closed programs that open documents are shown as part of. */
  constructor(
    private readonly host: ServerHost,
    private readonly folders: IncludeRoots,
    private readonly documents: OpenDocuments,
    private readonly sources: Sources,
    private readonly languageOf: (path: string) => Language | undefined,
    private readonly inUse: () => string[],
  ) {}

  /** Has the next `catchUp` read again all that the open documents need, and the file at `path`. */
  invalidate(path?: string): void {
    this.isDue = true;
    if (path !== undefined) this.changed.add(path);
  }

  /** After a change, this must be awaited before any program is looked at. */
  async catchUp(): Promise<void> {
    await this.scanOrTimeout;
    while (this.reading || this.isDue)
      await (this.reading ??= this.read().finally(() => (this.reading = undefined)));
  }

  hasScanned(path: string): boolean {
    return this.scanned.has(path);
  }

  /** Starts a scan, for which `catchUp` waits only a moment. */
  scanInBackground(): Promise<void> {
    const scan = this.scan();
    this.scanOrTimeout = new Promise((resolve) => {
      scan.then(resolve, resolve);
      this.host.clock.after(SCAN_TIMEOUT_MS, resolve);
    });
    return scan;
  }

  /** Finds and reads the programs in the workspace's folders, and those beside each open one. */
  scan(): Promise<void> {
    // A scan that is under way may have passed a file that has changed since, so a new one is queued behind it.
    const start = (): Promise<void> => {
      this.nextScan = undefined;
      this.isScanning = true;
      return this.scanNow().finally(() => (this.isScanning = false));
    };
    return (this.lastScan = this.nextScan ??= this.lastScan.then(start, start));
  }

  private async read(): Promise<void> {
    const closed = [...this.changed, ...this.inUse()];
    const mayLeaveFilesOver = this.changed.size > 0;
    this.changed.clear();
    this.isDue = false;
    const fresh = new Set<string>();
    for (const document of [...this.documents.values()]) await this.sources.readOpen(document, fresh);
    for (const path of closed) await this.sources.readClosed(path, fresh);
    // A scan can be between reading a file and noting why it is needed.
    if (mayLeaveFilesOver && !this.isScanning) this.sources.prune();
  }

  private async scanNow(): Promise<void> {
    const { host, folders, sources } = this;
    const flat = this.documents.programs
      .filter(({ uri, language }) => language.includesOf && !uri.startsWith('untitled:'))
      .map(({ file }) => host.files.beside(file.path, '.'))
      .filter((folder) => folders.allows(folder));
    const fresh = new Set<string>();
    this.sawAllFolders = await scanFolders(
      { flat, deep: folders.all },
      host,
      (name) => this.languageOf(name)?.includesOf !== undefined,
      (path) => {
        this.scanned.add(path);
        return sources.readClosed(path, fresh);
      },
    );
    // A known program may have been deleted, and so not have been found.
    for (const path of sources.includers) await sources.readClosed(path, fresh);
  }
}

/**
 * How long requests wait for a background scan: long enough that a library in an ordinary workspace is never shown
 * with the errors that it has on its own.
 */
const SCAN_TIMEOUT_MS = 500;
