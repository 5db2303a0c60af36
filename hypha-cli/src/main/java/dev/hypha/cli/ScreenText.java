package dev.hypha.cli;

import java.util.ArrayList;
import java.util.List;

/** How text looks in a terminal. */
final class ScreenText {
    /** Pairs of the first and last code points of the East Asian blocks whose characters take two cells. */
    private static final int[] WIDE = {
        0x1100, 0x115F, 0x2E80, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F, 0xFF01, 0xFF60, 0xFFE0, 0xFFE6,
        0x20000, 0x3FFFD
    };

    private ScreenText() {}

    /** Spells out control characters, which would break a table's lines or command the terminal. */
    static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char unit = text.charAt(i);
            switch (unit) {
                case '\n' -> escaped.append("\\n");
                case '\r' -> escaped.append("\\r");
                case '\t' -> escaped.append("\\t");
                default -> {
                    if (Character.isISOControl(unit)) {
                        escaped.append("\\u%04X".formatted((int) unit));
                    } else {
                        escaped.append(unit);
                    }
                }
            }
        }
        return escaped.toString();
    }

    /** The number of cells that escaped text takes. */
    static int width(String text) {
        return text.codePoints().map(ScreenText::width).sum();
    }

    /** Cuts escaped text into lines of at most some cells, after a space where that leaves no line half empty. */
    static List<String> wrap(String text, int cells) {
        List<String> lines = new ArrayList<>();
        int start = 0;
        int used = 0;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            used += width(text.codePointAt(at));
            if (used > cells && at > start) {
                int space = start + text.substring(start, at).lastIndexOf(' ') + 1;
                int end = 2 * (space - start) > at - start ? space : at;
                lines.add(text.substring(start, end));
                start = end;
                used = width(text.substring(end, text.offsetByCodePoints(at, 1)));
            }
        }
        lines.add(text.substring(start));
        return lines;
    }

    private static int width(int codePoint) {
        int type = Character.getType(codePoint);
        if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK || type == Character.FORMAT) {
            return 0;
        }
        for (int i = 0; i < WIDE.length && codePoint >= WIDE[i]; i += 2) {
            if (codePoint <= WIDE[i + 1]) {
                return 2;
            }
        }
        return Character.isEmojiPresentation(codePoint) ? 2 : 1;
    }
}
