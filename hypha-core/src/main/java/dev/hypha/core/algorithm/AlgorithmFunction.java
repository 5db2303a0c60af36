package dev.hypha.core.algorithm;

import dev.hypha.core.algorithm.projection.Projections;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.DescribedFunction;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Tally;
import dev.hypha.core.vector.Sizes;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.function.FunctionContext;
import dev.hypha.cypher.function.FunctionDescription;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.PathRef;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An algorithm as a function: arguments by position, perhaps a map of options after them, and rows as maps. */
final class AlgorithmFunction implements DescribedFunction {
    private final String name;
    private final Algorithm algorithm;
    private final Projections projections;

    AlgorithmFunction(String name, Algorithm algorithm, Projections projections) {
        this.name = name;
        this.algorithm = algorithm;
        this.projections = projections;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public FunctionDescription describe() {
        String parameters =
                algorithm.positional().stream().map(each -> each.text() + ", ").collect(Collectors.joining());
        String signature = name + "(" + parameters + "options? :: MAP) :: " + resultType();
        return new FunctionDescription(name, "Algorithm", signature, algorithm.description(), false);
    }

    @Override
    public boolean isDeterministic() {
        return true;
    }

    @Override
    public boolean readsGraph() {
        return true;
    }

    @Override
    public List<CypherType> parameterTypes() {
        return Collections.nCopies(algorithm.positional().size() + 1, CypherType.ANY);
    }

    @Override
    public int requiredArguments() {
        return (int) algorithm.positional().stream()
                .filter(Algorithm.Parameter::isRequired)
                .count();
    }

    @Override
    public CypherType resultType() {
        return algorithm.answer() == Algorithm.Answer.MAP ? CypherType.MAP : CypherType.listOf(CypherType.MAP);
    }

    @Override
    public Object apply(@Nullable Object[] arguments, FunctionContext context) {
        Invocation call =
                new Invocation(algorithm.options(name + "()", byName(arguments)), (Context) context, projections);
        Frames frames = algorithm.body().apply(call);
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        Tally held = new Tally(((Context) context).execution, "the list of " + name + "() (its procedure streams)");
        for (Frame frame; (frame = frames.next()) != null; ) {
            call.workers.check();
            for (int row = 0; row < frame.size; row++) {
                rows.add(asMap(frame, row, call));
                held.add(Sizes.of(rows.getLast()));
            }
        }
        if (algorithm.answer() == Algorithm.Answer.RANKING) {
            String key = algorithm.outputs().getLast().name();
            rows.sort((one, other) -> Values.order(other.get(key), one.get(key)));
        }
        return algorithm.answer() == Algorithm.Answer.MAP ? rows.getFirst() : rows;
    }

    private Map<Object, @Nullable Object> byName(@Nullable Object[] arguments) {
        Map<Object, @Nullable Object> given = new HashMap<>();
        int count = arguments.length;
        if (count > 0 && arguments[count - 1] instanceof Map<?, ?> options) {
            given.putAll(options);
            count--;
        } else if (count > algorithm.positional().size()) {
            throw CypherException.argument(name + "() expects a map of options as argument " + count + ", but got "
                    + Values.describeWithType(arguments[count - 1]));
        }
        for (int i = 0; i < count; i++) {
            String key = algorithm.positional().get(i).name();
            if (given.containsKey(key)) {
                throw CypherException.argument(name + "() got `" + key + "` both by position and in its options");
            }
            given.put(key, arguments[i]);
        }
        return given;
    }

    /** Nodes become their user ids, and the column {@code node} gives the internal id as well. */
    private Map<String, @Nullable Object> asMap(Frame frame, int row, Invocation call) {
        Map<String, @Nullable Object> map =
                LinkedHashMap.newLinkedHashMap(algorithm.outputs().size() + 1);
        for (int slot = 0; slot < algorithm.outputs().size(); slot++) {
            String key = algorithm.outputs().get(slot).name();
            Object value = frame.column(slot).get(row);
            if (value instanceof NodeRef node && key.equals("node")) {
                map.put("node_id", (long) node.id());
                map.put("user_id", call.userId(node));
            } else if (key.equals("path")) {
                List<@Nullable Object> ids = new ArrayList<>();
                if (value instanceof PathRef path) {
                    path.nodes().forEach(node -> ids.add(call.userId(node)));
                }
                map.put(key, ids);
            } else {
                map.put(key, value instanceof NodeRef node ? call.userId(node) : value);
            }
        }
        return map;
    }
}
