package dev.hypha.sql.embed;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.sql.text.Token;
import dev.hypha.sql.text.Token.Kind;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One statement of a text.
 *
 * @param marks the offsets of all the text's parameters, in order; none if it was not prepared
 */
record SqlText(String whole, List<Token> tokens, List<Integer> marks, Arguments arguments) {
    /** The number of the parameter that a token is, from 1; 0 if it is none. */
    int indexOf(Token token) {
        return Math.max(0, Collections.binarySearch(marks, token.start()) + 1);
    }

    /** The value of a string, NULL or parameter. */
    @Nullable
    Object valueOf(Token token) throws SQLException {
        if (token.kind() != Kind.PARAMETER) {
            return token.kind() == Kind.STRING ? token.value() : null;
        } else if (indexOf(token) == 0) {
            throw CypherException.syntax("A ? needs a PreparedStatement", token.position());
        }
        return arguments.value(indexOf(token));
    }

    /** {@code what} is such as "The graph's name". */
    String textOf(Token token, String what) throws SQLException {
        if (valueOf(token) instanceof String text) {
            return text;
        }
        throw new CypherException(ErrorCode.INVALID_INPUT, what + " must be a string", token.position());
    }

    boolean has(String... words) {
        return tokens.stream().anyMatch(token -> token.isAny(words));
    }

    /** Whether it is a query, with no part that writes or locks. */
    boolean onlyReads() {
        return tokens.getFirst().isAny("SELECT", "WITH", "VALUES", "FROM", "(", "EXPLAIN")
                && !has("INSERT", "UPDATE", "DELETE", "MERGE", "INTO", "SHARE");
    }

    /** Whether the database takes bind parameters in it. If not, values are written as literals. */
    boolean takesParameters() {
        return tokens.getFirst()
                .isAny(
                        "SELECT", "WITH", "VALUES", "FROM", "(", "EXPLAIN", "INSERT", "UPDATE", "DELETE", "MERGE",
                        "REPLACE");
    }

    /** Whether the database keeps its query to run later, as for a view. */
    boolean isStored() {
        return tokens.getFirst().is("PREPARE")
                || (tokens.getFirst().is("CREATE") && tokens.stream().limit(5).noneMatch(token -> token.is("TABLE")));
    }

    String text() {
        return whole.substring(tokens.getFirst().start(), tokens.getLast().end());
    }
}
