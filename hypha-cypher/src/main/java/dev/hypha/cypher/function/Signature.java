package dev.hypha.cypher.function;

import dev.hypha.cypher.type.CypherType;
import java.util.ArrayList;
import java.util.List;

/**
 * A built-in function's signature, read from text such as {@code round(value :: NUMBER, digits? :: INTEGER) :: FLOAT}.
 * A question mark makes a parameter optional.
 */
public record Signature(String name, List<CypherType> parameters, int required, CypherType result) {
    private static final String OF_TYPE = " :: ";

    static Signature parse(String text) {
        int close = text.indexOf(')');
        List<CypherType> parameters = new ArrayList<>();
        int required = 0;
        int separator = text.indexOf(OF_TYPE);
        while (separator < close) {
            int comma = text.indexOf(',', separator);
            parameters.add(CypherType.parse(text.substring(separator + OF_TYPE.length(), comma < 0 ? close : comma)));
            required += text.charAt(separator - 1) == '?' ? 0 : 1;
            separator = text.indexOf(OF_TYPE, separator + 1);
        }
        CypherType result = CypherType.parse(text.substring(separator + OF_TYPE.length()));
        return new Signature(nameIn(text), List.copyOf(parameters), required, result);
    }

    static String nameIn(String text) {
        return text.substring(0, text.indexOf('('));
    }

    /** Whether the text of a signature declares a name, in any case. */
    static boolean declares(String text, String name) {
        return text.indexOf('(') == name.length() && text.regionMatches(true, 0, name, 0, name.length());
    }
}
