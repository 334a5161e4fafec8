/**
 * Gymnasium's table P as JSON: by state and then by action, a list of [probability, next state, reward, terminated].
 * A terminated step earns its reward and leads to one added state, where nothing more is earned.
 * The text is read token by token, which keeps the digits of numbers, the order of keys and the lines.
 */
import type { ModelOptions } from "../../mdp/model/builder.js";
import type { Mdp } from "../../mdp/model/mdp.js";
import { lookAlikeHint } from "../../support/look-alikes.js";
import { quote } from "../../support/errors.js";
import { MdpDraft, type DraftTransition } from "./draft.js";
import { MAX_ENTRIES, Tokens, type Source } from "./source.js";

const END = "terminated";
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*){0,10000}"?|[{}[\]:,]|[^\s{}[\]:,"]+/g;
const STEP = "a step [probability, next state, reward, terminated]";

export function readGymnasium(source: Source, options: ModelOptions): Mdp {
  const tokens = new Tokens(source, TOKEN);
  const draft = new MdpDraft(source, options);
  const states = new Set<string>();
  /** For each next state, the line that first names it. */
  const targets = new Map<string, number>();
  for (const state of members(tokens, "states")) {
    if (state === END) throw tokens.error(`no state may be called "${END}": that is where episodes end`);
    states.add(state);
    for (const action of members(tokens, "actions")) {
      expect(tokens, "[", "a list of steps");
      do {
        const step = takeStep(tokens);
        draft.add(state, action, step);
        if (!targets.has(step.next)) targets.set(step.next, step.line);
      } while (tokens.accept(","));
      expect(tokens, "]", '"," or "]"');
    }
  }
  if (tokens.peek() !== "") throw tokens.unexpected("nothing after the table");
  for (const [next, line] of targets) {
    if (next === END) draft.add(END, "stay", { next, probability: "1", reward: "0", line });
    else if (!states.has(next))
      throw source.error(`the table has no state ${quote(next)}${lookAlikeHint(states, next)}`, line);
  }
  for (const state of states) draft.addState(state);
  return draft.finish("they are the third item of each step");
}

/** The keys of an object, or the positions in a list. The caller takes the value of each. */
function* members(tokens: Tokens, what: string): Generator<string> {
  const isObject = tokens.accept("{");
  if (!isObject) expect(tokens, "[", `the ${what} of Gymnasium's table P, as an object or a list`);
  const close = isObject ? "}" : "]";
  if (tokens.accept(close)) return;
  const keys = new Set<string>();
  do {
    const key = isObject ? takeText(tokens, "a key") : String(keys.size);
    if (key === "") throw tokens.error("a key is empty");
    if (keys.size === keys.add(key).size) throw tokens.error(`the key ${quote(key)} is given twice`);
    if (keys.size > MAX_ENTRIES) throw tokens.source.tooMany(what, tokens.line);
    if (isObject) expect(tokens, ":", '":"');
    yield key;
  } while (tokens.accept(","));
  expect(tokens, close, `"," or "${close}"`);
}

function takeStep(tokens: Tokens): DraftTransition & { readonly next: string } {
  expect(tokens, "[", STEP);
  const { line, source } = tokens;
  const [probability, next, reward] = [takeItem(tokens), takeItem(tokens), takeItem(tokens)];
  if (!/^(true|false|0|1)$/.test(tokens.peek())) throw tokens.unexpected("true or false for terminated");
  const ends = /true|1/.test(tokens.take());
  expect(tokens, "]", `the end of ${STEP}`);
  if (next === END && !ends) throw source.error(`the table has no state "${END}"`, line);
  return { next: ends ? END : next, probability, reward, line };
}

/** A number or a string, and the comma after it. */
function takeItem(tokens: Tokens): string {
  const item = /^-?\d/.test(tokens.peek()) ? tokens.take() : takeText(tokens, `a number in ${STEP}`);
  expect(tokens, ",", `the rest of ${STEP}`);
  return item;
}

function takeText(tokens: Tokens, wanted: string): string {
  if (!tokens.peek().startsWith('"')) throw tokens.unexpected(wanted);
  const token = tokens.take();
  try {
    return JSON.parse(token) as string;
  } catch {
    throw tokens.error(`${quote(token)} is not a string of JSON`);
  }
}

function expect(tokens: Tokens, token: string, wanted: string): void {
  if (!tokens.accept(token)) throw tokens.unexpected(wanted);
}
