/** A script for the WebAssembly module of release 1. It is served beside it, and never changes. */

import init, { fromLink, run, toLink } from "./beachmark.js";

function thrownBy(call) {
  try {
    call();
    return "nothing";
  } catch (error) {
    return { isError: error instanceof Error, field: error.field, hasMessage: !!error.message };
  }
}

/** Takes the texts of case.json and link.txt, and returns what the module made of them. */
export async function useModule(caseJson, link) {
  await init();
  const negativeSd = caseJson.replace("0.2}", "-0.2}");
  const fragment = toLink(caseJson);
  return {
    result: run(caseJson),
    fragment,
    fromOwnLink: fromLink(`https://example.org/${fragment}`),
    fromReleasedLink: fromLink(link),
    thrown: {
      run: thrownBy(() => run(negativeSd)),
      toLink: thrownBy(() => toLink(negativeSd)),
      fromLink: thrownBy(() => fromLink("#top")),
    },
    resultAfterErrors: run(caseJson),
  };
}
