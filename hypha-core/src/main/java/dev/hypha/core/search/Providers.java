package dev.hypha.core.search;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.value.ValueText;
import java.util.Optional;
import java.util.ServiceLoader;

/** Finds the {@link SearchProvider}, once a search index is met. */
public final class Providers {
    private static final Optional<SearchProvider> FOUND = ServiceLoader.load(
                    SearchProvider.class, SearchProvider.class.getClassLoader())
            .findFirst();

    private Providers() {}

    public static SearchProvider find(SearchIndexDefinition index) {
        return FOUND.isPresent()
                ? FOUND.get()
                : find("The " + index.method().type() + " index " + ValueText.name(index.name()));
    }

    /** The {@code user} is what needs it, as the start of a sentence. */
    public static SearchProvider find(String user) {
        return FOUND.orElseThrow(() -> new CypherException(
                ErrorCode.SEMANTIC_ERROR,
                user + " needs the library dev.hypha:hypha-search, which is not on the class path or module path"));
    }
}
