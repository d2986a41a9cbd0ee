/** What the page and the table reader's worker say to each other. */

import type { ImportOptions, Outcome, Preview } from "../../generated/reader.js";

export interface ReadRequest {
  file: Blob;
  options: ImportOptions;
}

/** The last reply is an outcome or an error. */
export type ReadReply = { progress: number } | { preview: Preview } | Outcome | { error: string };
