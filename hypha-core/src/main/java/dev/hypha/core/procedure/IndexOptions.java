package dev.hypha.core.procedure;

import dev.hypha.core.runtime.Options;
import dev.hypha.core.search.Providers;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.metric.Metric;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.value.Values;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the options of a statement that creates a search index, and writes them as SHOW INDEXES lists them. */
public final class IndexOptions {
    private static final String ANALYZER = "fulltext.analyzer";
    private static final String LAGS = "fulltext.eventually_consistent";
    private static final String QUANTIZES = "vector.quantization.enabled";
    private static final String CONFIGURATION = "indexConfig";
    private static final String PROVIDER = "indexProvider";

    private static final Names NEO4J = new Names(
            "vector.dimensions", "vector.similarity_function", "vector.hnsw.m", "vector.hnsw.ef_construction");
    private static final Names INLINE = new Names("dim", "metric", "m", "ef_construction");

    /** One spelling of a vector index's options. */
    private record Names(String dimensions, String metric, String links, String buildBeam) {
        List<String> and(String... others) {
            return Stream.concat(Stream.of(dimensions, metric, links, buildBeam), Stream.of(others))
                    .toList();
        }
    }

    private IndexOptions() {}

    /** Fails on a bad option. {@code declared} is the dimensions of the column that is indexed, or 0. */
    public static SearchIndexDefinition.Method read(Statement.SearchForm form, @Nullable Object given, int declared) {
        String owner = "CREATE " + form + " INDEX";
        if (!(given instanceof Map<?, ?> map)) {
            throw CypherException.argument(
                    owner + " expects a map of options, but got " + Values.describeWithType(given));
        } else if (form == Statement.SearchForm.HNSW) {
            return vectors(new Options(owner, map, INLINE.and()), INLINE, declared);
        }
        Options outer = new Options(owner, map, List.of(CONFIGURATION, PROVIDER));
        Map<?, ?> inner = outer.has(CONFIGURATION) ? outer.map(CONFIGURATION) : Map.of();
        boolean text = form == Statement.SearchForm.FULLTEXT;
        String permission = text ? LAGS : QUANTIZES;
        Options options = new Options(owner, inner, text ? List.of(ANALYZER, LAGS) : NEO4J.and(QUANTIZES));
        // These let an index give worse answers for the sake of speed, and none here does.
        if (options.has(permission)) {
            options.truth(permission);
        }
        return text
                ? new SearchIndexDefinition.FullText(analyzer(options, ANALYZER, "standard-no-stop-words"))
                : vectors(options, NEO4J, declared);
    }

    static String analyzer(Options options, String key, String otherwise) {
        return options.has(key)
                ? options.choice(key, Providers.find(options.owner()).analyzers())
                : otherwise;
    }

    private static SearchIndexDefinition.Hnsw vectors(Options options, Names names, int declared) {
        int dimensions = options.has(names.dimensions)
                ? options.integer(names.dimensions, 1, SearchIndexDefinition.MOST_DIMENSIONS)
                : declared;
        if (declared != 0 && dimensions != declared) {
            throw options.invalid(names.dimensions, "the column's " + declared + " dimensions");
        }
        return new SearchIndexDefinition.Hnsw(
                dimensions,
                options.has(names.metric)
                        ? Metric.valueOf(options.choice(names.metric, List.of("COSINE", "EUCLIDEAN")))
                        : Metric.COSINE,
                options.has(names.links) ? options.integer(names.links, 2, 512) : 16,
                options.has(names.buildBeam) ? options.integer(names.buildBeam, 1, 3200) : 100);
    }

    /** Options with which CREATE VECTOR INDEX or CREATE FULLTEXT INDEX makes the same index. */
    public static Map<String, Object> write(SearchIndexDefinition.Method method) {
        Map<String, Object> options = new TreeMap<>();
        switch (method) {
            case SearchIndexDefinition.FullText text -> options.put(ANALYZER, text.analyzer());
            case SearchIndexDefinition.Hnsw vectors -> {
                if (vectors.dimensions() != 0) {
                    options.put(NEO4J.dimensions, (long) vectors.dimensions());
                }
                options.put(NEO4J.metric, vectors.metric().name());
                options.put(NEO4J.links, (long) vectors.links());
                options.put(NEO4J.buildBeam, (long) vectors.buildBeam());
            }
        }
        return Map.of(CONFIGURATION, options);
    }
}
