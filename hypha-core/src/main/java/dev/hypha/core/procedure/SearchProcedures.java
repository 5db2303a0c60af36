package dev.hypha.core.procedure;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Counter;
import dev.hypha.core.runtime.Options;
import dev.hypha.core.runtime.ProcedureDefinition;
import dev.hypha.core.search.Providers;
import dev.hypha.core.stage.write.Names;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.function.ProcedureSignature.Argument;
import dev.hypha.cypher.metric.Metric;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.FloatList;
import dev.hypha.cypher.value.ValueText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The procedures that query search indexes and store vectors. */
public final class SearchProcedures {
    private static final Argument INDEX = required("indexName", CypherType.STRING);

    private SearchProcedures() {}

    public static List<ProcedureDefinition> all() {
        List<ProcedureDefinition> all = new ArrayList<>();
        for (Entity entity : Entity.values()) {
            String word = entity == Entity.NODE ? "Node" : "Relationship";
            String name = word.toLowerCase(Locale.ROOT);
            List<ProcedureSignature.Output> ranked = ProcedureSignature.outputs(name + " " + entity + ", score FLOAT");
            all.add(new ProcedureDefinition(
                    new ProcedureSignature(
                            "db.index.vector.query" + word + "s",
                            List.of(
                                    INDEX,
                                    required("numberOfNearestNeighbours", CypherType.INTEGER),
                                    required("query", CypherType.ANY)),
                            ranked,
                            false,
                            "The " + name + "s nearest to a vector, each with a similarity from 0 to 1."),
                    (arguments, context) -> nearest(entity, arguments, context)));
            all.add(new ProcedureDefinition(
                    new ProcedureSignature(
                            "db.index.fulltext.query" + word + "s",
                            List.of(
                                    INDEX,
                                    required("queryString", CypherType.STRING),
                                    new Argument("options", CypherType.MAP, true, Map.of())),
                            ranked,
                            false,
                            "The " + name + "s that match a query in Lucene's syntax, best first."),
                    (arguments, context) -> matching(entity, arguments, context)));
            all.add(new ProcedureDefinition(
                    new ProcedureSignature(
                            "db.create.set" + word + "VectorProperty",
                            List.of(
                                    required(name, ranked.getFirst().type()),
                                    required("key", CypherType.STRING),
                                    required("vector", CypherType.ANY)),
                            List.of(),
                            true,
                            "Stores a vector as 32-bit floats."),
                    SearchProcedures::store));
        }
        String listing = "db.index.fulltext.listAvailableAnalyzers";
        all.add(new ProcedureDefinition(
                new ProcedureSignature(
                        listing,
                        List.of(),
                        ProcedureSignature.outputs("analyzer STRING"),
                        false,
                        "The ways to cut text into words."),
                (_, _) -> Providers.find(listing).analyzers().stream()
                        .map(Collections::<@Nullable Object>singletonList)
                        .iterator()));
        return all;
    }

    private static Argument required(String name, CypherType type) {
        return new Argument(name, type.equals(CypherType.ANY) ? type : type.notNull(), false, null);
    }

    private static Iterator<List<@Nullable Object>> nearest(
            Entity entity, List<@Nullable Object> arguments, Context context) {
        SearchIndexDefinition index = index(arguments.getFirst(), "VECTOR", entity, context);
        if (!(arguments.get(1) instanceof Long count) || count < 1) {
            throw CypherException.argument(
                    "The number of nearest neighbours must be at least 1, but is " + arguments.get(1));
        }
        Metric metric = ((SearchIndexDefinition.Hnsw) index.method()).metric();
        return context
                .graph()
                .search(index.name())
                .nearest(arguments.get(2), Math.clamp(count, 1, Integer.MAX_VALUE), _ -> true)
                .stream()
                .map(hit -> row(entity, hit.id(), metric.similarity(hit.value())))
                .iterator();
    }

    private static Iterator<List<@Nullable Object>> matching(
            Entity entity, List<@Nullable Object> arguments, Context context) {
        SearchIndexDefinition index = index(arguments.getFirst(), "FULLTEXT", entity, context);
        if (!(arguments.get(2) instanceof Map<?, ?> given)) {
            throw CypherException.argument("A full-text query expects a map of options, but got null");
        }
        Options options = new Options("A full-text query", given, List.of("skip", "limit", "analyzer"));
        long skip = options.has("skip") ? options.count("skip", 0) : 0;
        long limit = options.has("limit") ? options.count("limit", 0) : Integer.MAX_VALUE;
        String analyzer = IndexOptions.analyzer(
                options, "analyzer", ((SearchIndexDefinition.FullText) index.method()).analyzer());
        return context
                .graph()
                .search(index.name())
                .matching(
                        String.valueOf(arguments.get(1)),
                        analyzer,
                        Math.clamp(skip + limit, 0, Integer.MAX_VALUE),
                        context.execution::check)
                .stream()
                .skip(skip)
                .map(hit -> row(entity, hit.id(), hit.value()))
                .iterator();
    }

    private static List<@Nullable Object> row(Entity entity, int id, double score) {
        return Arrays.<@Nullable Object>asList(entity.ref(id), score);
    }

    private static SearchIndexDefinition index(@Nullable Object name, String type, Entity entity, Context context) {
        List<SearchIndexDefinition> all = context.graph().schema().searchIndexes();
        for (SearchIndexDefinition index : all) {
            if (index.name().equals(name)) {
                if (index.entity() == entity && index.method().type().equals(type)) {
                    return index;
                }
                throw CypherException.argument("The index " + name + " is a "
                        + describe(index.method().type(), index.entity()) + ", and not a " + describe(type, entity));
            }
        }
        throw CypherException.argument("There is no " + type + " index called " + name
                + Spelling.hint(
                        String.valueOf(name),
                        all.stream().map(SearchIndexDefinition::name).toList()));
    }

    private static String describe(String type, Entity entity) {
        return type + " index on " + entity.name().toLowerCase(Locale.ROOT) + "s";
    }

    private static Iterator<List<@Nullable Object>> store(List<@Nullable Object> arguments, Context context) {
        EntityRef target = (EntityRef) Objects.requireNonNull(arguments.getFirst());
        String key = Names.one(arguments.get(1), "property key");
        String fault = Metric.fault(arguments.get(2), 0);
        if (fault != null) {
            throw CypherException.argument("The vector for " + ValueText.name(key) + " " + fault);
        }
        context.requireExisting(target.entity(), target.id());
        context.writer()
                .setProperty(
                        target.entity(),
                        target.id(),
                        key,
                        FloatList.of(Objects.requireNonNull(FloatList.from(arguments.get(2)))
                                .floats()));
        context.execution.count(Counter.PROPERTIES_SET, 1);
        return Collections.emptyIterator();
    }
}
