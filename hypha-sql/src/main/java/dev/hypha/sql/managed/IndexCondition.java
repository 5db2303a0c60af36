package dev.hypha.sql.managed;

import dev.hypha.core.graph.IndexReader;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.ManagedSql;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.ValueJson;
import dev.hypha.value.Point;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A WHERE clause that a managed graph's index serves. It holds for every row that Cypher's own test would keep, and
 * may hold for more, since SQL compares only some values as Cypher does.
 */
final class IndexCondition {
    private final Product product;
    private final ManagedGraph graph;
    private final IndexDefinition index;
    private final StringBuilder text;
    private final List<Object> values = new ArrayList<>();

    IndexCondition(Product product, ManagedGraph graph, IndexDefinition index) {
        this.product = product;
        this.graph = graph;
        this.index = index;
        this.text = new StringBuilder(ManagedSql.hasLabel(product, index.entity(), "", index.label()));
    }

    String text() {
        return text.toString();
    }

    List<Object> values() {
        return values;
    }

    /** The key at a position equals one of some values that can be stored. */
    IndexCondition oneOf(int position, Collection<Object> wanted) {
        if (!wanted.stream().allMatch(this::isFoundByText)) {
            return present(position);
        }
        Set<String> spellings = new LinkedHashSet<>();
        for (Object value : wanted) {
            spellings.add(ValueJson.write(value));
            if (isZero(value)) {
                spellings.addAll(List.of(ValueJson.write(0L), ValueJson.write(-0.0)));
            }
        }
        values.addAll(spellings);
        text.append(" AND ").append(indexed(position)).append(" IN (");
        text.append(String.join(", ", Collections.nCopies(spellings.size(), json())))
                .append(')');
        return this;
    }

    /** Whether the database takes all the values that equal this one for the same. SQLite compares a list as text. */
    private boolean isFoundByText(Object value) {
        if (value instanceof List<?> list) {
            return list.stream()
                    .allMatch(element -> element instanceof Number
                            ? product == Product.POSTGRESQL && !isZero(element)
                            : isFoundByText(element));
        }
        return !(value instanceof Point);
    }

    private static boolean isZero(Object value) {
        return value instanceof Number number && number.doubleValue() == 0;
    }

    IndexCondition within(int position, IndexReader.Range range) {
        SqlType type = graph.types()
                .get(new ManagedGraph.Property(
                        index.entity(), index.label(), index.keys().get(position)));
        if (type == null || !type.holds(SqlType.Basic.OPAQUE)) {
            switch (range) {
                case IndexReader.Range.Between between -> {
                    bound(position, " >= ", between.lower());
                    bound(position, " <= ", between.upper());
                }
                case IndexReader.Range.StartsWith(String prefix) -> {
                    bound(position, " >= ", prefix);
                    int last = prefix.length() - 1;
                    if (last >= 0 && prefix.charAt(last) < Character.MIN_SURROGATE - 1) {
                        bound(position, " <= ", prefix.substring(0, last) + (char) (prefix.charAt(last) + 1));
                    }
                }
            }
        }
        return present(position);
    }

    private void bound(int position, String operator, @Nullable Object bound) {
        SqlType type = SqlType.of(bound);
        if (type == SqlType.Basic.STRING && product == Product.POSTGRESQL) {
            String key = index.keys().get(position);
            text.append(" AND ").append(ManagedSql.isText("", key));
            text.append(" AND ")
                    .append(ManagedSql.indexedText("", key))
                    .append(operator)
                    .append('?');
            values.add(Objects.requireNonNull(bound));
        } else if (type == SqlType.Basic.STRING || type.isNumber()) {
            text.append(" AND ").append(indexed(position)).append(operator).append(json());
            values.add(ValueJson.write(bound));
        }
    }

    private IndexCondition present(int position) {
        text.append(" AND ").append(indexed(position)).append(" IS NOT NULL");
        return this;
    }

    private String indexed(int position) {
        return ManagedSql.indexed(product, "", index.keys().get(position));
    }

    /** A parameter in JSON, which the database then reads just as it read what is stored. */
    private String json() {
        return product == Product.SQLITE ? "(? ->> '$')" : "?::jsonb";
    }
}
