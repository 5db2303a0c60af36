package dev.hypha.sql.translate;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.ValueKind;
import dev.hypha.sql.dialect.Json;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** Named paths. */
final class Paths {
    private Paths() {}

    /** {@code step} is a relationship or a trail, and {@code end} the node that it leads to. */
    private record Step(Value step, Value end) {}

    static Route of(Rows rows, Expression.PathOf path) {
        Context context = rows.context;
        Value start = new ExpressionTranslator(rows).value(path.start());
        List<Step> steps = new ArrayList<>();
        for (Expression step : path.steps()) {
            Symbol symbol = ((Expression.Variable) step).symbol();
            steps.add(new Step(
                    rows.get(symbol),
                    rows.get(Objects.requireNonNull(context.links.get(symbol)).to())));
        }
        Supplier<Scalar> nodes = new Lazy<>(() -> {
            List<Value> parts = new ArrayList<>(List.of(start));
            steps.forEach(
                    step -> parts.add(step.step instanceof Route trail ? trail.read(Part.Plain.NODES) : step.end));
            return joined(context, parts, Route.NODES);
        });
        Supplier<Scalar> relationships =
                new Lazy<>(() -> joined(context, steps.stream().map(Step::step).toList(), Route.RELATIONSHIPS));
        return Route.of(Basic.PATH, part -> switch (part) {
            case Part.Plain.LENGTH -> length(context, steps);
            case Part.Plain.NODES -> nodes.get();
            case Part.Plain.RELATIONSHIPS -> relationships.get();
            default ->
                new Scalar(
                        context.json.object(List.of(
                                context.json.tag(ValueKind.PATH),
                                new Json.Member("nodes", nodes.get().sql(), Route.NODES),
                                new Json.Member(
                                        "relationships", relationships.get().sql(), Route.RELATIONSHIPS))),
                        Basic.PATH);
        });
    }

    /** One list of some elements and the elements of some lists. */
    static Scalar joined(Context context, List<Value> parts, SqlType.ListOf type) {
        List<Sql> lists = new ArrayList<>();
        List<Sql> run = new ArrayList<>();
        for (Value part : parts) {
            boolean isList = part.type() instanceof SqlType.ListOf;
            if (isList && !run.isEmpty()) {
                lists.add(context.lists.of(run, type));
                run = new ArrayList<>();
            }
            (isList ? lists : run).add(context.casts.sql(part));
        }
        if (!run.isEmpty() || lists.isEmpty()) {
            lists.add(context.lists.of(run, type));
        }
        return new Scalar(
                lists.stream().reduce(context.lists::concatenate).orElseThrow().present(), type);
    }

    private static Value length(Context context, List<Step> steps) {
        List<Sql> terms = new ArrayList<>();
        long hops = 0;
        for (Step step : steps) {
            if (step.step instanceof Route trail) {
                terms.add(context.casts.sql(trail.read(Part.Plain.LENGTH)));
            } else {
                hops++;
            }
        }
        if (terms.isEmpty()) {
            return new Constant(hops);
        } else if (hops > 0) {
            terms.add(Sql.atom(String.valueOf(hops)));
        }
        return new Scalar(Sql.join(" + ", terms).present(), Basic.INTEGER);
    }
}
