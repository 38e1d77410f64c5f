/** Reads one record as HOA. */
import { Fault, offsetBy } from "../../../grammar/common/fault.js";
import { endOfComment, endOfString } from "../../../grammar/common/strings-and-comments.js";
import { endOfPiece, parseBodyPiece } from "../../../grammar/hoa/body.js";
import { parseHeader } from "../../../grammar/hoa/header.js";
import { takePlainItems } from "../../../grammar/hoa/plain-body.js";
import { plainHeader } from "../../../grammar/hoa/plain-header.js";
import type { HeaderSyntax } from "../../../grammar/hoa/syntax.js";
import type { Automaton } from "../../core/automata/automaton.js";
import { checkLimits } from "../../core/budget/budget.js";
import { Memo } from "../../core/collections/memo.js";
import { affordable } from "../limits.js";
import type { InputRecord } from "../record.js";
import type { Warn } from "../source.js";
import { BodyReader } from "./body.js";
import { readHeader } from "./header.js";

const BODY_START: RegExp = /"|\/\*|--BODY--/g;

const headerSyntax: Memo<HeaderSyntax> = new Memo();

/** The offset after the first `--BODY--` outside strings and comments, or the end of the text. */
function endOfHeader(text: string, start: number): number {
  for (let at = start; at >= 0; ) {
    BODY_START.lastIndex = at;
    const match = BODY_START.exec(text);
    if (!match) break;
    if (match[0] === "--BODY--") return BODY_START.lastIndex;
    at = (match[0] === '"' ? endOfString : endOfComment)(text, match.index);
  }
  return text.length;
}

function readBody(text: string, start: number, body: BodyReader): void {
  for (let at = start; at < text.length; ) {
    const first = takePlainItems(text, at, body);
    if (text.length - first === "--END--".length && text.endsWith("--END--")) return;
    at = endOfPiece(text, first, checkLimits);
    const piece = affordable(text.slice(first, at));
    for (const item of offsetBy(first, () => parseBodyPiece(piece))) body.takeTokens(item, first);
  }
}

export function readHoa({ text, start, ended }: InputRecord, warn: Warn): Automaton {
  const bodyStart = endOfHeader(text, start);
  const header = offsetBy(start, () =>
    readHeader(
      headerSyntax.get(
        affordable(text.slice(start, bodyStart)),
        (head) => plainHeader(head, checkLimits) ?? parseHeader(head, checkLimits),
      ),
      (message, offset) => warn(message, start + offset),
    ),
  );
  const body = new BodyReader(header);
  readBody(text, bodyStart, body);
  if (!ended) throw new Fault("the automaton is cut short: expected '--END--'", text.trimEnd().length);
  return body.finish(warn, text.length - "--END--".length);
}
