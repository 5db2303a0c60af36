package dev.hypha.cli.shell;

import dev.hypha.cypher.Cypher;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Enough of Cypher's syntax for text that is still being typed, and so need not be valid. */
public final class Syntax {
    static final List<String> KEYWORDS = List.of("""
            ALL AND ANY AS ASC BEGIN BY CALL CASE COLLECT COMMIT CONSTRAINT CONSTRAINTS CONTAINS COUNT CREATE CSV DELETE \
            DESC DETACH DISTINCT DROP ELSE END ENDS EXISTS EXPLAIN FALSE FIELDTERMINATOR FOR FOREACH FROM FULLTEXT \
            FUNCTIONS HEADERS IF IN INDEX INDEXES IS KEY LIMIT LOAD MATCH MERGE NODE NOT NULL ON OPTIONAL OPTIONS OR ORDER \
            PROCEDURES PROFILE REMOVE REQUIRE RETURN ROLLBACK SET SHORTEST SHOW SKIP STARTS TABLE TABLES THEN TRANSACTIONS \
            TRUE UNION UNIQUE UNWIND VECTOR WHEN WHERE WITH XOR YIELD""".split(" ", -1));

    /** The groups are in the order of {@link Kind}. A string or comment that is not closed runs to the end. */
    private static final Pattern TOKEN = Pattern.compile("(?s)(//[^\\n]*+|/\\*.*?(?:\\*/|\\z))"
            + "|('(?:[^'\\\\]++|\\\\.?)*+'?|\"(?:[^\"\\\\]++|\\\\.?)*+\"?)"
            + "|(\\$[\\p{L}\\p{N}_]*+)|(\\d\\w*+(?:\\.\\d\\w*+)?)|([\\p{L}_][\\p{L}\\p{N}_]*+|`[^`]*+`?)|(\\S)");

    enum Kind {
        COMMENT,
        STRING,
        PARAMETER,
        NUMBER,
        WORD,
        SYMBOL
    }

    record Token(Kind kind, String text, int start) {
        int end() {
            return start + text.length();
        }

        boolean isKeyword() {
            return kind == Kind.WORD && KEYWORDS.contains(text.toUpperCase(Locale.ROOT));
        }
    }

    private Syntax() {}

    /** Whether every statement in the text has ended, so that a word on the next line would begin another. */
    public static boolean isComplete(String text) {
        return isBareCommand(text) || Cypher.split(text + "\nx").getLast().offset() == text.length() + 1;
    }

    /** Whether it is one of the words that a newcomer types without the colon. */
    public static boolean isBareCommand(String text) {
        return text.matches("(?i)\\s*(exit|quit|help)\\s*");
    }

    static List<Token> tokens(String text) {
        List<Token> tokens = new ArrayList<>();
        Matcher token = TOKEN.matcher(text);
        while (token.find()) {
            int group = 1;
            while (token.start(group) < 0) {
                group++;
            }
            tokens.add(new Token(Kind.values()[group - 1], token.group(), token.start()));
        }
        return tokens;
    }

    /** The innermost bracket that is open after some tokens, or a space. */
    static char openBracket(List<Token> tokens) {
        int closed = 0;
        for (Token token : tokens.reversed()) {
            if (token.kind == Kind.SYMBOL && ")]}".contains(token.text)) {
                closed++;
            } else if (token.kind == Kind.SYMBOL && "([{".contains(token.text) && closed-- == 0) {
                return token.text.charAt(0);
            }
        }
        return ' ';
    }
}
