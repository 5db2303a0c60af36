package dev.hypha.sql.translate;

import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.model.MappedGraph;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.tree.Select;
import dev.hypha.sql.tree.Sql;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The SELECTs by which the executor reads a mapped graph. Each row has one column, which {@link Translation#read}
 * turns into a node or relationship. Edges whose nodes do not exist are left out.
 */
public final class MappedRows {
    private final Product product;
    private final MappedGraph graph;

    public MappedRows(Product product, MappedGraph graph) {
        this.product = product;
        this.graph = graph;
    }

    public Translation all(MappedGraph.Table table) {
        return select(table, (_, _) -> Sql.TRUE);
    }

    /** The rows that have some tokens, of which there is at least one, and all are of this table. */
    public Translation withTokens(MappedGraph.Table table, List<String> tokens) {
        return select(table, (context, row) -> isOneOf(Identity.of(context, row), tokens));
    }

    /** The edges that start (or else end) at some nodes, whose tokens are all of the table at that end. */
    public Translation at(MappedGraph.Table edges, boolean start, List<String> tokens) {
        return select(edges, (context, row) -> isOneOf(end(context, row, start), tokens));
    }

    private Translation select(MappedGraph.Table mapped, BiFunction<Context, Element, Sql> condition) {
        Context context = new Context(product, graph, Map.of(), Instant.EPOCH, true);
        Entity entity = mapped.start() == null ? Entity.NODE : Entity.RELATIONSHIP;
        ElementTable table = context.tables(entity).get(graph.tables(entity).indexOf(mapped));
        Select select = new Select();
        Element row = context.elements.scan(select, entity, List.of(table), table.name(), List.of());
        if (entity == Entity.RELATIONSHIP) {
            for (boolean start : new boolean[] {true, false}) {
                context.elements.nodeAt(select, end(context, row, start), table.isEndTrusted(start), "node", List.of());
            }
        }
        select.where(condition.apply(context, row));
        Output output = new Output(context, select);
        output.add("element", row);
        return output.finish();
    }

    private static Identity end(Context context, Element edge, boolean start) {
        return Identity.of(context, (Element) edge.read(start ? Part.Plain.START : Part.Plain.END));
    }

    private static Sql isOneOf(Identity identity, List<String> tokens) {
        Dialect dialect = identity.context().dialect;
        List<String> types = Identity.keyTypes(identity.context(), identity.tables());
        List<Sql> keys = new ArrayList<>();
        for (String token : tokens) {
            List<String> parts = keyParts(token.substring(token.indexOf(':') + 1), types.size());
            keys.add(Sql.of(
                    types.size() == 1 ? "#0" : "(#0)",
                    Sql.list(IntStream.range(0, types.size())
                            .mapToObj(i -> dialect.spell(Form.CAST, Sql.value(parts.get(i)), types.get(i)))
                            .toList())));
        }
        return types.size() == 1
                ? Sql.of("@0 IN (#1)", identity.key().getFirst(), Sql.list(keys))
                : Sql.of("(#0) IN (VALUES #1)", Sql.list(identity.key()), Sql.list(keys));
    }

    private static List<String> keyParts(String text, int count) {
        if (count == 1) {
            return List.of(text);
        }
        List<String> parts = new ArrayList<>();
        StringBuilder part = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == ',') {
                parts.add(part.toString());
                part.setLength(0);
            } else {
                part.append(text.charAt(text.charAt(i) == '\\' ? ++i : i));
            }
        }
        parts.add(part.toString());
        return parts;
    }
}
