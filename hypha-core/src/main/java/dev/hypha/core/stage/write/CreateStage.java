package dev.hypha.core.stage.write;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Counter;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Creation;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs {@link WriteOperator.Create}, and the creating half of MERGE. It makes each element for all the rows in turn. */
final class CreateStage extends MappingStage {
    private final List<Element> elements = new ArrayList<>();
    private final boolean merging;

    CreateStage(List<Creation> creations, boolean merging, Compilation compilation) {
        this.merging = merging;
        creations.forEach(creation -> elements.add(new Element(creation, compilation)));
    }

    @Override
    public Frame apply(Frame input, Context context) {
        Frame output = input.extend();
        for (Element element : elements) {
            try {
                element.create(output, context);
            } catch (CypherException e) {
                throw e.at(element.creation.position());
            }
        }
        return output;
    }

    static void requireMergeable(String key, @Nullable Object value) {
        if (value == null || (value instanceof Double number && number.isNaN())) {
            throw new CypherException(
                    ErrorCode.SEMANTIC_ERROR,
                    "Cannot merge on " + key + " = " + Values.describe(value) + ", which equals nothing");
        }
    }

    private final class Element {
        final Creation creation;
        private final Evaluator[] names;

        /** The keys, if they are written out and distinct. Otherwise the one evaluator of {@link #values} gives a map. */
        private final String @Nullable [] keys;

        private final Evaluator[] values;

        Element(Creation creation, Compilation compilation) {
            this.creation = creation;
            this.names = compilation.evaluators(
                    switch (creation) {
                        case Creation.Node node -> node.labels();
                        case Creation.Relationship relationship -> List.of(relationship.type());
                    });
            if (creation.properties() instanceof Expression.MapOf map
                    && Set.copyOf(map.keys()).size() == map.keys().size()
                    && !map.keys().contains("")) {
                this.keys = map.keys().toArray(new String[0]);
                this.values = compilation.evaluators(map.values());
            } else {
                this.keys = null;
                this.values = compilation.evaluators(List.of(creation.properties()));
            }
        }

        void create(Frame frame, Context context) {
            Vector[] labels = Evaluator.evaluateAll(names, frame, context);
            Vector[] properties = Evaluator.evaluateAll(values, frame, context);
            Creation.Relationship relationship = creation instanceof Creation.Relationship r ? r : null;
            int[] starts = relationship == null ? null : ends(frame, relationship.start(), context);
            int[] ends = relationship == null ? null : ends(frame, relationship.end(), context);
            GraphWriter writer = context.writer();
            writer.writeFor(creation.position());
            Entity entity = relationship == null ? Entity.NODE : Entity.RELATIONSHIP;
            int[] ids = new int[frame.size];
            for (int row = 0; row < ids.length; row++) {
                String[] rowKeys = keys;
                @Nullable Object[] rowValues = new Object[properties.length];
                if (rowKeys == null) {
                    Map<String, @Nullable Object> map = PropertyMaps.of(properties[0].get(row), context);
                    rowKeys = map.keySet().toArray(new String[0]);
                    rowValues = map.values().toArray();
                } else {
                    for (int i = 0; i < rowValues.length; i++) {
                        rowValues[i] = PropertyMaps.stored(properties[i].get(row));
                    }
                }
                countProperties(rowKeys, rowValues, context);
                List<String> own = Names.all(labels, row, relationship == null ? "label" : "relationship type");
                for (int i = 0; i < rowValues.length; i++) {
                    rowValues[i] = ColumnTypes.fit(rowValues[i], entity, own, rowKeys[i], writer.schema());
                }
                if (starts == null || ends == null) {
                    context.execution.count(Counter.LABELS_ADDED, own.size());
                    ids[row] = writer.createNode(own, rowKeys, rowValues);
                } else {
                    ids[row] = writer.createRelationship(type(own), starts[row], ends[row], rowKeys, rowValues);
                }
            }
            context.execution.count(starts == null ? Counter.NODES_CREATED : Counter.RELATIONSHIPS_CREATED, ids.length);
            frame.put(creation.symbol().id(), new IdVector(entity, ids));
        }

        private void countProperties(String[] rowKeys, @Nullable Object[] rowValues, Context context) {
            int count = 0;
            for (int i = 0; i < rowValues.length; i++) {
                if (merging) {
                    requireMergeable(rowKeys[i], rowValues[i]);
                }
                count += rowValues[i] == null ? 0 : 1;
            }
            context.execution.count(Counter.PROPERTIES_SET, count);
        }

        private static String type(List<String> types) {
            if (types.size() != 1) {
                throw new CypherException(
                        ErrorCode.ARGUMENT_ERROR,
                        "A relationship has exactly one type, but got " + Values.describe(types));
            }
            return types.getFirst();
        }

        private static int[] ends(Frame frame, Symbol symbol, Context context) {
            int[] nodes = frame.nodes(symbol.id());
            for (int row = 0; row < frame.size; row++) {
                if (nodes[row] == IdVector.NULL) {
                    throw new CypherException(
                            ErrorCode.ARGUMENT_ERROR,
                            "Cannot create a relationship, since the node " + symbol + " is null");
                }
                context.requireExisting(Entity.NODE, nodes[row]);
            }
            return nodes;
        }
    }
}
