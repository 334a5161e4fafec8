/** The entry point `blackwell/report`: results as a page or a picture. Only it loads the plotting packages. */
import { checked } from "./api/checked.js";
import { fitSvg as bareFitSvg } from "./report/page/fit-svg.js";
import { sensitivityHtml as bareSensitivityHtml } from "./report/page/html.js";
import { sensitivitySvg as bareSensitivitySvg } from "./report/page/svg.js";

export const fitSvg = /* @__PURE__ */ checked("fitSvg", bareFitSvg);
export const sensitivityHtml = /* @__PURE__ */ checked("sensitivityHtml", bareSensitivityHtml);
export const sensitivitySvg = /* @__PURE__ */ checked("sensitivitySvg", bareSensitivitySvg);
