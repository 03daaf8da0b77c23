import type { Span } from "../../../core/indexes";
import { finish } from "../../../core/work";
import { CODE_LITERALS, refusalOfKind } from "../../../list/items";
import { neighboursOf, type TextReading } from "../../../list/readings/reading";
import { AS_WRITTEN } from "../../../list/readings/values";
import { withoutSeparator } from "../../../list/syntax";
import { applyEdits } from "../../../text/edits";
import type { CodeFile } from "../nodes";
import { errorsIn } from "../syntax-errors";
import { readTrial, treeOf } from "../trees";

/** Among siblings that are not all strings, typed text is code if the grammar takes it there. */
export function asCode(list: Span, areParameters: boolean, { parsed }: CodeFile): TextReading {
  return {
    title: AS_WRITTEN.title,
    read(typed, spot) {
      const { list: own, item } = spot;
      const isWords = /^[^"'`()[\]{}]*$/.test(typed) && !/\w\.\w|::/.test(typed);
      if (item < 0 || neighboursOf(spot).every((each) => own.isString(each))) return undefined;
      const takesWords = own.isString(item) || /^:\w/.test(own.token(item));
      if (isWords && takesWords && !CODE_LITERALS.number.test(typed)) return undefined;
      // Grammars take a lone word for a parameter's type, where the language wants a name too.
      const hasLoneWords = neighboursOf(spot).some(
        (each) => /^[*&.$]*\w+(?:\s*=.*)?$/.test(own.token(each)) && !/self$/.test(own.token(each)),
      );
      if (areParameters && /^\w+$/.test(typed) && !hasLoneWords) throw refusalOfKind(typed, own.token(item));
      // The list may lie in a region of the file, whose offsets are others than the grammar's.
      const shift = list.start - own.info.start;
      const { token, tokenEnd } = own.cell(item);
      const code = withoutSeparator(typed.trim(), own.layout.syntax.separator.trim());
      const text = applyEdits(parsed.text, [{ start: token + shift, end: tokenEnd + shift, text: code }]);
      const errors = errorsIn(finish(treeOf(parsed)).rootNode).length;
      return readTrial(parsed, text, (root) => errorsIn(root).length <= errors)
        ? AS_WRITTEN.read(typed, spot)
        : undefined;
    },
  };
}
