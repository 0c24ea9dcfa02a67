// Highlighting for the languages that CodeMirror has no mode for.

import type { StreamParser } from "@codemirror/language";

type Rule = [pattern: RegExp, token: string];

const STRING: Rule = [/^"(?:[^"\\]|\\.)*"?/, "string"];
const NUMBER: Rule = [/^(?:0x[\da-f]+|0b[01]+|\d+)\b/i, "number"];
const LABEL: Rule = [/^[\w.@']+:/, "labelName"];
const DIRECTIVE: Rule = [/^\.\w+/, "meta"];

/** The first rule that matches gives the token. A word that none matches is plain. */
function mode(comment: string, rules: Rule[]): StreamParser<unknown> {
  return {
    languageData: { commentTokens: { line: comment } },
    token(stream) {
      if (stream.eatSpace()) return null;
      if (stream.match(comment)) {
        stream.skipToEnd();
        return "comment";
      }
      for (const [pattern, token] of rules) {
        if (stream.match(pattern)) return token;
      }
      if (!stream.match(/^\w[\w.]*/)) stream.next();
      return null;
    },
  };
}

export const microcode = mode("#", [
  STRING,
  LABEL,
  DIRECTIVE,
  NUMBER,
  [/^(?:goto|branch|call|return|count|on|expect|stop|push|pop|sread)\b/i, "keyword"],
  [/^(?:R\d+|R[ds]|Xs|W[0-3]|HP[01]|MAR2?|PC|IR|SP)\b/, "typeName"],
]);

export const assembly = mode(";", [
  STRING,
  [/^'(?:[^'\\]|\\.)'/, "string"],
  LABEL,
  DIRECTIVE,
  NUMBER,
  [/^(?:R\d+|W[0-3]|HP[01]|MAR2?|PC|SP)\b/i, "typeName"],
  [/^(?:ld|st|j[a-z]{1,3}|push|pop|sread|reti?|ret_comb|s_init|redex|get|put|new)\b/i, "keyword"],
  [/^(?:add|adc|sub|sbb|cmp|and|or|xor|not|neg|inc|dec|[sra][lr])\b/i, "keyword"],
]);

export const fp = mode("#", [NUMBER, [/^\{\s*\w+/, "labelName"], [/^(?:->|while\b|[@&!|%;])/, "keyword"]]);

export const ez = mode("#", [
  STRING,
  NUMBER,
  [/^(?:procedure|record|end|local|if|else|while|for|in|return|break|continue)\b/, "keyword"],
]);
