package dev.hypha.sql.mapping;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.sql.mapping.Definition.Item;
import dev.hypha.sql.mapping.TableInfo.Field;
import dev.hypha.sql.mapping.TableInfo.ForeignKey;
import dev.hypha.sql.model.MappedGraph;
import dev.hypha.sql.model.MappedGraph.Column;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.ValueJson;
import dev.hypha.sql.text.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Looks up the names in a definition, and fills in from the tables' keys what it leaves out. */
final class Resolver {
    private final Definition definition;
    private final Tables tables;
    private final Map<String, Described> nodes = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();

    private record Described(TableInfo info, MappedGraph.Table table) {}

    private Resolver(Definition definition, Tables tables) {
        this.definition = definition;
        this.tables = tables;
    }

    static MappedGraph resolve(Definition definition, Tables tables) {
        Resolver resolver = new Resolver(definition, tables);
        List<MappedGraph.Table> nodes =
                definition.nodes().stream().map(resolver::table).toList();
        return new MappedGraph(
                definition.name().value(),
                nodes,
                definition.edges().stream().map(resolver::table).toList());
    }

    private MappedGraph.Table table(Item item) {
        TableInfo info = tables.describe(item.table());
        if (info == null) {
            String name = item.table().getLast().value();
            throw fault(
                    "There is no table called " + ValueText.name(name)
                            + (tables instanceof DeclaredTables
                                    ? " among the definition's CREATE TABLE statements"
                                    : "")
                            + Spelling.hint(name, tables.names()),
                    item.table().getFirst());
        }
        String name = item.name().value().replace(':', '_');
        if (!names.add(name.toLowerCase(Locale.ROOT))) {
            throw fault(
                    "The graph has a table called " + ValueText.name(name) + " already. Give this one an alias with AS",
                    item.name());
        }
        MappedGraph.Table table = new MappedGraph.Table(
                name,
                info.source(),
                columns(info, key(item, info), item.name()),
                item.labels().stream().map(Token::value).distinct().toList(),
                properties(item, info),
                item.source() == null ? null : end(item.source(), info),
                item.destination() == null ? null : end(item.destination(), info));
        if (item.source() == null) {
            nodes.put(item.name().value(), new Described(info, table));
        }
        return table;
    }

    /** The columns that edges refer to are unique too, and as the key they save each edge a lookup. */
    private List<Token> key(Item item, TableInfo info) {
        Field rowId = info.rowId();
        Stream<List<Token>> referenced = definition.edges().stream()
                .flatMap(edge -> Stream.of(edge.source(), edge.destination()))
                .filter(end -> end != null
                        && end.node().value().equalsIgnoreCase(item.name().value()))
                .map(end -> Objects.requireNonNull(end).referenced());
        return Stream.of(
                        Stream.of(item.key(), exactly(info.primaryKey())),
                        referenced,
                        Stream.of(exactly(rowId == null ? List.of() : List.of(rowId.name()))))
                .flatMap(Function.identity())
                .filter(key -> !key.isEmpty())
                .findFirst()
                .orElseThrow(() -> fault(
                        info.source() + " has no primary key. Name the columns that tell its rows apart with KEY (...)",
                        item.name()));
    }

    private static Map<String, Column> properties(Item item, TableInfo info) {
        Map<String, Column> properties = new LinkedHashMap<>();
        for (Definition.Exposed exposed : item.properties()) {
            switch (exposed) {
                case Definition.OneColumn(Token column, Token property) ->
                    expose(
                            properties,
                            property.value(),
                            columns(info, List.of(column), column).getFirst(),
                            property);
                case Definition.AllColumns(List<Token> except) -> {
                    List<Field> hidden =
                            except.stream().map(name -> field(info, name, name)).toList();
                    for (Field field : info.fields()) {
                        if (field.column() != null && !hidden.contains(field)) {
                            expose(properties, field.name(), field.column(), item.name());
                        }
                    }
                }
            }
        }
        return Collections.unmodifiableMap(properties);
    }

    private static void expose(Map<String, Column> properties, String name, Column column, Token place) {
        if (!ValueJson.isPlainKey(name)) {
            throw fault("A property cannot be called " + ValueText.name(name) + ". Rename it with AS", place);
        } else if (!properties.computeIfAbsent(name, _ -> column).equals(column)) {
            throw fault("Two columns are both the property " + ValueText.name(name), place);
        }
    }

    private MappedGraph.End end(Definition.End end, TableInfo edges) {
        Token place = end.node();
        Described node = nodes.get(Objects.requireNonNullElse(Tables.pick(place, nodes.keySet()), ""));
        if (node == null) {
            throw fault(
                    ValueText.name(place.value()) + " is not one of the graph's vertex tables"
                            + Spelling.hint(place.value(), nodes.keySet()),
                    place);
        }
        List<ForeignKey> keys = edges.foreignKeys().stream()
                .filter(key -> key.target().equals(node.info.identity()))
                .toList();
        boolean sameTable = edges.identity().equals(node.info.identity());
        if (end.columns().isEmpty() && keys.size() != 1) {
            throw fault(
                    edges.source() + " has " + (keys.isEmpty() ? "no foreign key" : "several foreign keys") + " to "
                            + node.info.source() + ". Name the columns with KEY (...) REFERENCES "
                            + ValueText.name(place.value()),
                    place);
        }
        List<Column> own =
                columns(edges, end.columns().isEmpty() ? exactly(keys.getFirst().columns()) : end.columns(), place);
        ForeignKey known = keys.stream()
                .filter(key -> sqlOf(edges, key.columns())
                        .equals(own.stream().map(Column::sql).toList()))
                .findFirst()
                .orElse(null);
        List<Column> implied = known == null
                ? node.table.key()
                : columns(
                        node.info,
                        exactly(known.referenced().isEmpty() ? node.info.primaryKey() : known.referenced()),
                        place);
        List<Column> referenced = end.referenced().isEmpty() ? implied : columns(node.info, end.referenced(), place);
        requireComparable(own, referenced, place);
        boolean trusted = end.relied()
                || (known != null && known.enforced() && referenced.equals(implied))
                || (sameTable && own.equals(referenced));
        return new MappedGraph.End(own, node.table, referenced, trusted);
    }

    private void requireComparable(List<Column> own, List<Column> referenced, Token place) {
        if (own.size() != referenced.size()) {
            throw fault(
                    "This key has " + own.size() + " columns, and the one that it references has " + referenced.size(),
                    place);
        }
        for (int i = 0; i < own.size() && tables.product() != Product.SQLITE; i++) {
            Column from = own.get(i);
            Column to = referenced.get(i);
            if (!from.type().equals(to.type())
                    && !(from.type().isNumber() && to.type().isNumber())) {
                throw fault(
                        "The column " + from.sql() + " is " + from.declared() + ", so it cannot reference " + to.sql()
                                + ", which is " + to.declared(),
                        place);
            }
        }
    }

    private static List<String> sqlOf(TableInfo info, List<String> names) {
        return exactly(names).stream()
                .map(info::field)
                .map(field -> field == null || field.column() == null
                        ? ""
                        : field.column().sql())
                .toList();
    }

    /** {@code place} is what to point at for a name that is not in the text. */
    private static List<Column> columns(TableInfo info, List<Token> names, Token place) {
        List<Column> columns = new ArrayList<>();
        for (Token name : names) {
            Token where = name.position().isKnown() ? name : place;
            Field field = field(info, name, where);
            if (field.column() == null) {
                throw fault(
                        "Cypher has no type for the column " + ValueText.name(field.name()) + ", which is "
                                + field.declared() + ". Convert it in a view",
                        where);
            }
            columns.add(field.column());
        }
        return List.copyOf(columns);
    }

    private static Field field(TableInfo info, Token name, Token place) {
        Field field = info.field(name);
        if (field == null) {
            throw fault(
                    info.source() + " has no column called " + ValueText.name(name.value())
                            + Spelling.hint(name.value(), info.fieldNames()),
                    place);
        }
        return field;
    }

    private static List<Token> exactly(List<String> names) {
        return names.stream().map(Tables::exactly).toList();
    }

    private static CypherException fault(String message, Token place) {
        return new CypherException(ErrorCode.INVALID_INPUT, message, place.position());
    }
}
