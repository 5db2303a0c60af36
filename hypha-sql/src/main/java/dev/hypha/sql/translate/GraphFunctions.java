package dev.hypha.sql.translate;

import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.dialect.Json;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.MappedGraph;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.model.ValueJson;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions of nodes, relationships, paths and maps. */
final class GraphFunctions {
    private final Context context;
    private final Casts casts;

    GraphFunctions(Context context) {
        this.context = context;
        this.casts = context.casts;
    }

    /** Null if the function is not one of these. */
    @Nullable
    Value call(String name, List<Value> arguments) {
        String user = name + "()";
        Supplier<Element> relationship = () -> context.elements.expect(arguments.getFirst(), Entity.RELATIONSHIP, user);
        return switch (name) {
            case "id" -> id(element(arguments.getFirst(), user));
            case "elementId" -> {
                Element element = element(arguments.getFirst(), user);
                String id = element.entity.ref(0).elementId();
                yield new Arithmetic(context)
                        .apply(BinaryOperation.ADD, new Constant(id.substring(0, id.length() - 1)), id(element));
            }
            case "labels" ->
                context.elements.expect(arguments.getFirst(), Entity.NODE, user).read(Part.Plain.LABELS);
            case "type" -> relationship.get().read(Part.Plain.LABELS);
            case "startNode" -> relationship.get().read(Part.Plain.START);
            case "endNode" -> relationship.get().read(Part.Plain.END);
            case "start_id" -> id((Element) relationship.get().read(Part.Plain.START));
            case "end_id" -> id((Element) relationship.get().read(Part.Plain.END));
            case "properties" -> properties(arguments.getFirst(), user);
            case "keys" -> keys(arguments.getFirst());
            case "projectAll" -> project(arguments.get(0), arguments.get(1));
            case "nodes" -> path(arguments.getFirst(), user).read(Part.Plain.NODES);
            case "relationships" -> path(arguments.getFirst(), user).read(Part.Plain.RELATIONSHIPS);
            case "length" -> path(arguments.getFirst(), user).read(Part.Plain.LENGTH);
            default -> null;
        };
    }

    private Element element(Value value, String user) {
        return context.elements.expect(
                value, value.type() == Basic.RELATIONSHIP ? Entity.RELATIONSHIP : Entity.NODE, user);
    }

    private Value id(Element element) {
        Identity identity = Identity.of(context, element);
        if (element.tables.isEmpty()) {
            return Value.NULL;
        } else if (!(context.graph instanceof MappedGraph graph)) {
            return identity.id();
        } else if (!graph.hasNumericIds(element.entity)) {
            throw new Untranslatable("id() in a mapped graph whose keys are not all integers");
        }
        List<ElementTable> all = context.tables(element.entity);
        List<Sql> positions = element.tables.stream()
                .map(table -> Sql.of("WHEN #0 THEN #1", context.dialect.literal(table.name()), all.indexOf(table)))
                .toList();
        Sql id = Sql.of(
                "@0 * #1 + #2",
                context.dialect.typed(identity.key().getFirst(), Basic.INTEGER),
                all.size(),
                positions.size() == 1
                        ? all.indexOf(element.tables.getFirst())
                        : Sql.of("CASE #0 #1 END", identity.table(), Sql.join(" ", positions)));
        // The executor's ids are smaller, and must agree with these.
        Sql assigned = context.forExecutor
                ? Sql.of("@0 NOT BETWEEN 0 AND #1", id, MappedGraph.FIRST_ASSIGNED_ID - 1)
                : Sql.FALSE;
        return new Scalar(
                context.dialect.guard(id, Basic.INTEGER, assigned, "id() of a row with a large key", id),
                Basic.INTEGER);
    }

    private Value properties(Value value, String user) {
        Element element = context.elements.of(value);
        if (element != null) {
            return element.read(Part.Plain.PROPERTIES);
        } else if (value.type() instanceof SqlType.MapOf) {
            return value;
        } else if (value.type() != Basic.ANY) {
            throw Casts.unsupported(user, value);
        }
        SqlType type = Stream.of(Entity.values())
                .flatMap(entity -> context.tables(entity).stream())
                .map(ElementTable::propertiesType)
                .reduce(Basic.ANY, SqlType::or);
        return new Scalar(new Properties(context).mapOf(casts.sql(value)), type);
    }

    private Value keys(Value value) {
        if (context.graph instanceof ManagedGraph graph
                && !graph.types().keySet().stream().allMatch(property -> ValueJson.isPlainKey(property.key()))) {
            throw new Untranslatable("keys() in a graph that has a key which JSON cannot hold");
        }
        Sql map = casts.sql(properties(value, "keys()"));
        return new Scalar(
                context.dialect.spell(Form.KEYS, map).when(map.isNotNull()), new SqlType.ListOf(Basic.STRING, false));
    }

    private Value project(Value subject, Value entries) {
        Value all = properties(subject, "a map projection");
        if (!(entries.type() instanceof SqlType.MapOf added)) {
            throw Casts.unsupported("a map projection", entries);
        }
        Sql map = casts.sql(all);
        for (String key : added.fields().keySet()) {
            Value entry = new Properties(context).read(entries, key);
            map = context.json.with(map, new Json.Member(key, casts.sql(entry), entry.type()));
        }
        return new Scalar(map, Basic.ANY.or(all.type()).or(added));
    }

    private Route path(Value value, String user) {
        if (value instanceof Route route && route.type() == Basic.PATH) {
            return route;
        }
        Sql packed = casts.expectSql(value, Basic.PATH, user);
        Sql relationships = context.json.member(packed, "relationships", Route.RELATIONSHIPS);
        return new Route(Basic.PATH, part -> switch (part) {
            case Part.Plain.NODES -> new Scalar(context.json.member(packed, "nodes", Route.NODES), Route.NODES);
            case Part.Plain.LENGTH -> new Scalar(context.dialect.spell(Form.SIZE, relationships), Basic.INTEGER);
            default -> new Scalar(relationships, Route.RELATIONSHIPS);
        });
    }
}
