/** What the page and the table reader's worker say to each other. */

import type { Imported, ImportOptions, Preview } from "../../generated/reader.js";

export interface ReadRequest {
  file: Blob;
  options: ImportOptions;
  /** False for a preview. */
  whole: boolean;
}

export type ReadReply =
  { progress: number } | { preview: Preview } | { imported: Imported } | { error: string };
