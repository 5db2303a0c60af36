package dev.hypha.cypher.syntax;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.token.Token;

/** The values of number tokens. */
final class NumberLiterals {
    private NumberLiterals() {}

    static Number value(Token token, boolean negative) {
        return token.kind() == Token.Kind.INTEGER ? (Number) integer(token, negative) : (Number) real(token, negative);
    }

    static long integer(Token token, boolean negative) {
        String text = token.text();
        int radix = text.startsWith("0x") || text.startsWith("0X") ? 16 : text.startsWith("0o") ? 8 : 10;
        String digits = (radix == 10 ? text : text.substring(2)).replace("_", "");
        boolean valid = !digits.isEmpty() && !text.endsWith("_");
        for (int index = 0; valid && index < digits.length(); index++) {
            valid = digits.charAt(index) < 128 && Character.digit(digits.charAt(index), radix) >= 0;
        }
        if (!valid) {
            throw invalid(token);
        }
        if (radix == 10 && digits.length() > 1 && digits.charAt(0) == '0') {
            throw CypherException.syntax(
                    "The integer " + text + " starts with a zero; leave it out, or write 0o for octal",
                    token.position());
        }
        String signed = negative ? "-".concat(digits) : digits;
        try {
            return Long.parseLong(signed, radix);
        } catch (NumberFormatException overflow) {
            throw new CypherException(
                    ErrorCode.SYNTAX_ERROR,
                    "The integer " + (negative ? "-" : "") + text + " does not fit in 64 bits",
                    token.position(),
                    overflow);
        }
    }

    private static double real(Token token, boolean negative) {
        String digits = token.text().replace("_", "");
        int exponent = Math.max(digits.indexOf('e'), digits.indexOf('E'));
        for (int index = 0; index < digits.length(); index++) {
            if (digits.charAt(index) > '9' && (index != exponent || index == digits.length() - 1)) {
                throw invalid(token);
            }
        }
        double value = Double.parseDouble(digits);
        if (Double.isInfinite(value)) {
            throw CypherException.syntax("The number " + token.text() + " is too large for a float", token.position());
        }
        return negative ? -value : value;
    }

    private static CypherException invalid(Token token) {
        return CypherException.syntax("Invalid number " + token.text(), token.position());
    }
}
