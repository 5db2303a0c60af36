package dev.hypha.sql.jdbc;

import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Cypher text with {@code $1}, {@code $2} and so on in place of its question marks.
 *
 * @param count the highest number that it has
 */
record Placeholders(String cypher, int count) {
    /** Where a string, a quoted name or a comment begins, or a parameter in either form. */
    private static final Pattern SIGN = Pattern.compile("['\"`?]|//|/\\*|\\$(\\d{1,4})\\b");

    static Placeholders of(String text) throws SQLException {
        StringBuilder cypher = new StringBuilder();
        int marks = 0;
        int highest = 0;
        int copied = 0;
        Matcher sign = SIGN.matcher(text);
        for (int offset = 0; sign.find(offset); ) {
            offset = sign.end();
            if (sign.group().equals("?")) {
                boolean joined = offset < text.length() && Character.isLetterOrDigit(text.charAt(offset));
                cypher.append(text, copied, sign.start())
                        .append('$')
                        .append(++marks)
                        .append(joined ? " " : "");
                copied = offset;
            } else if (sign.group(1) != null) {
                highest = Math.max(highest, Integer.parseInt(sign.group(1)));
            } else {
                offset = skip(text, offset, sign.group());
            }
        }
        if (marks > 0 && highest > 0) {
            throw new SQLSyntaxErrorException("A statement may have ? or $1, and not both", "42000");
        }
        return new Placeholders(cypher.append(text, copied, text.length()).toString(), marks + highest);
    }

    /** The offset after what began with {@code opener}. */
    private static int skip(String text, int from, String opener) {
        List<String> closers = switch (opener) {
            case "//" -> List.of("\n", "\r");
            case "/*" -> List.of("*/");
            default -> List.of(opener);
        };
        boolean escapes = opener.equals("'") || opener.equals("\"");
        for (int offset = from; offset < text.length(); offset += escapes && text.charAt(offset) == '\\' ? 2 : 1) {
            for (String closer : closers) {
                if (text.startsWith(closer, offset)) {
                    return offset + closer.length();
                }
            }
        }
        return text.length();
    }
}
