import { AREAS, checkCase } from "../../support/cases.js";
import { frontEndFor } from "../support/requests.mjs";

for (const [area, cases] of Object.entries(AREAS)) {
  describe(`${area} cases`, () => {
    for (const sample of cases) it(sample.name, () => checkCase(sample, frontEndFor(sample)));
  });
}
