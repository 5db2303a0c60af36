package dev.hypha.sql.mapping;

import dev.hypha.sql.model.Product;
import dev.hypha.sql.text.Token;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables and views that a definition may name. */
interface Tables {
    Product product();

    /** The names of the tables that an unqualified name can reach, without views, in order. */
    List<String> names();

    /** Null if there is no such table or view. */
    @Nullable
    TableInfo describe(List<Token> name);

    /** The one of some names that a token means. Case matters only where it tells two of them apart. */
    static @Nullable String pick(Token wanted, Collection<String> names) {
        String folded = wanted.kind() == Token.Kind.WORD ? wanted.value().toLowerCase(Locale.ROOT) : wanted.value();
        return Stream.concat(
                        Stream.of(folded, wanted.value()).filter(names::contains),
                        names.stream().filter(wanted.value()::equalsIgnoreCase))
                .findFirst()
                .orElse(null);
    }

    /** A name that the database gave, as if it had been written in quotes. */
    static Token exactly(String name) {
        return new Token(Token.Kind.QUOTED_NAME, name, -1, -1);
    }
}
