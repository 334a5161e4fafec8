/**
 * The page's script. The functions here run in the reader's browser: the page carries their source text, so
 * each refers only to its arguments and to the browser's globals.
 */
import { horizonAt, positionOf, type Axis } from "./axis.js";

interface SliderPoint {
  readonly discount: number;
  readonly horizon: number;
  readonly label: string;
}

export interface ExplorerData {
  readonly axis: Axis;
  /** The discount to show first. */
  readonly start: string;
  /** The breakpoints of the listed states. */
  readonly stops: readonly SliderPoint[];
  /** What to call a state in the list: it may not hold them all. */
  readonly noun: string;
  /** Whether the actions are known to be optimal only at some discounts. */
  readonly isSampled: boolean;
  /** For each listed state, its actions, each with the number of stops that come before it. */
  readonly states: readonly (readonly (readonly [passed: number, action: string, isBlackwell: boolean])[])[];
}

const TOOLS = { positionOf, horizonAt, readDiscount, roundDiscount, locate, showPolicy, describe };

export function pageScript(): string {
  const tools = Object.entries(TOOLS).map(([name, tool]) => `${name}: ${String(tool)}`);
  return `(${String(start)})({\n${tools.join(",\n")}\n});`.replaceAll("\r", "");
}

/** Reads 0.95, 19/20 or 1 - 5e-2. Decimals are subtracted from 1 before they are rounded. */
function readDiscount(text: string): SliderPoint | undefined {
  const label = text.trim();
  const match = /^(1\s*[-−]\s*)?(\d*)\.?(\d*)(?:e([-+]?\d{1,3}))?(?:\s*\/\s*(\d+))?$/i.exec(label);
  if (!match || label.length > 300 || match[2] + match[3] === "") return undefined;
  const [, complement, whole, decimals, exponent = "0", divisor = "1"] = match;
  const shift = Number(exponent) - decimals.length;
  const top = BigInt(whole + decimals) * 10n ** BigInt(Math.max(0, shift));
  const bottom = BigInt(divisor) * 10n ** BigInt(Math.max(0, -shift));
  if (bottom === 0n || top > bottom) return undefined;
  const share = (part: bigint) => Number(`${(part * 10n ** 340n) / bottom}e-340`);
  const [discount, oneMinusDiscount] = complement ? [bottom - top, top] : [top, bottom - top];
  return { discount: share(discount), horizon: 1 / share(oneMinusDiscount), label };
}

/** A short discount for a horizon, nearer to it than to the horizon of the slider's next step. */
function roundDiscount(horizon: number, neighbour: number): string {
  const closeness = -Math.log10(Math.abs(1 - horizon / neighbour));
  const digits = Math.max(2, Math.min(15, Math.ceil(closeness) + 1 || 0));
  const oneMinusDiscount = Number((1 / horizon).toPrecision(digits));
  if (oneMinusDiscount < 1e-6) return `1 - ${oneMinusDiscount.toExponential()}`;
  return String(Number((1 - oneMinusDiscount).toFixed(digits + Math.floor(Math.log10(horizon)))));
}

/** How many stops lie at or before a point, and whether it is the last of them. */
function locate(stops: readonly SliderPoint[], point: SliderPoint): { passed: number; onStop: boolean } {
  const beyond = (stop: SliderPoint) => stop.discount - point.discount || stop.horizon - point.horizon;
  const passed = stops.filter((stop) => beyond(stop) <= 0).length;
  return { passed, onStop: passed > 0 && beyond(stops[passed - 1]) === 0 };
}

/** Returns how many of the actions are not those of the Blackwell-optimal policy. */
function showPolicy({ states }: ExplorerData, passed: number): number {
  const items = document.querySelectorAll("#policy li");
  return states.filter((stretches, k) => {
    const [, action, isBlackwell] = stretches.findLast(([first]) => first <= passed)!;
    items[k].querySelector("b bdi")!.textContent = action;
    return items[k].classList.toggle("differs", !isBlackwell);
  }).length;
}

function describe(
  data: ExplorerData,
  point: SliderPoint,
  passed: number,
  onStop: boolean,
  differing: number,
): string {
  const { axis, stops, noun } = data;
  const steps = Number(point.horizon.toPrecision(4));
  const place =
    steps === Infinity
      ? "As the discount nears 1"
      : `At ${onStop ? "the breakpoint" : "discount"} ${point.label} (horizon ${steps < 1e7 ? steps : steps.toExponential()})`;
  const extent = `from ${stops[passed - 1]?.label ?? axis.from} to ${stops[passed]?.label ?? axis.to}`;

  const verdict =
    differing > 0
      ? `They differ from the Blackwell-optimal ones in ${differing} ${noun}${differing === 1 ? "" : "s"}, marked ≠`
      : "They are those of the Blackwell-optimal policy";
  return `${place}, each ${noun} takes the action beside it. These actions are optimal ${data.isSampled ? "at the samples " : ""}${extent}${data.isSampled ? ", short of the last, and may not be between them" : ""}. ${verdict}.`;
}

function start(tools: typeof TOOLS): void {
  const byId = <E extends HTMLElement>(id: string) => document.getElementById(id) as E;
  const data = JSON.parse(byId("data").textContent) as ExplorerData;
  const { axis, stops } = data;
  const [slider, typed] = ["slider", "typed"].map(byId<HTMLInputElement>);
  const steps = Number(slider.max);
  const neighbours = { previous: -1, next: 0 };

  function show(point: SliderPoint, { passed, onStop } = tools.locate(stops, point)): void {
    const position = tools.positionOf(axis, point.horizon);
    for (const marker of document.querySelectorAll<SVGElement>(".marker")) {
      marker.setAttribute("transform", `translate(${position * Number(marker.dataset.span)})`);
      marker.removeAttribute("visibility");
    }
    byId("status").textContent = tools.describe(data, point, passed, onStop, tools.showPolicy(data, passed));
    slider.value = String(Math.round(position * steps));
    slider.ariaValueText = typed.value = point.label;
    Object.assign(neighbours, { previous: passed - (onStop ? 2 : 1), next: passed });
    for (const [id, k] of Object.entries(neighbours)) byId(id).ariaDisabled = String(!(k in stops));
    complain("");
  }

  function complain(fault: string): void {
    byId("fault").textContent = fault;
    typed.ariaInvalid = String(fault !== "");
  }

  function go(k: number): void {
    if (k in stops) show(stops[k], { passed: k + 1, onStop: true });
  }

  slider.addEventListener("input", () => {
    const step = Number(slider.value);
    const [horizon, neighbour] = [step, step - 1].map((k) => tools.horizonAt(axis, k / steps));
    const end = step === 0 ? axis.from : step === steps ? axis.to : undefined;
    show(tools.readDiscount(String(end ?? tools.roundDiscount(horizon, neighbour)))!);
    slider.value = String(step);
  });
  typed.addEventListener("change", () => {
    const point = tools.readDiscount(typed.value);
    const stop = stops.findLastIndex(({ label }) => label === point?.label);
    if (stop >= 0) go(stop);
    else if (point && point.discount >= axis.from && point.discount <= axis.to) show(point);
    else
      complain(
        `Type a discount from ${axis.from} to ${axis.to}: a decimal, a fraction, or a form like 1 - 1e-9.`,
      );
  });
  for (const id of ["previous", "next"] as const)
    byId(id).addEventListener("click", () => go(neighbours[id]));
  byId("controls").hidden = false;
  show(tools.readDiscount(data.start)!);
}
