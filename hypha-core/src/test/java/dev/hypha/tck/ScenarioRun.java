package dev.hypha.tck;

import dev.hypha.HyphaException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Performs the steps of one scenario. A step that it does not know is a failure. */
final class ScenarioRun implements AutoCloseable {
    private static final Pattern NAMED_GRAPH = Pattern.compile("the (\\S+) graph");
    private static final Pattern PROCEDURE = Pattern.compile("there exists a procedure (.*?) ?:");
    private static final Pattern RESULT = Pattern.compile(
            "the result should be(?:, in any order|(, in order))?( \\(ignoring element order for lists\\))?:");
    private static final Pattern ERROR =
            Pattern.compile("an? (\\w+) should be raised at (compile time|runtime|any time): .*");

    private final Kit kit;
    private final GraphUnderTest graph;
    private final Map<String, Object> parameters = new HashMap<>();
    private String lastQuery = "";
    private Subject.Table result;
    private Subject.Refused error;
    private Map<String, Long> sideEffects;

    ScenarioRun(Kit kit, GraphUnderTest graph) {
        this.kit = kit;
        this.graph = graph;
    }

    String lastQuery() {
        return lastQuery;
    }

    void perform(Kit.Step step) {
        switch (step.text()) {
            case "an empty graph", "any graph" -> {}
            case "having executed:" -> execute(step.block());
            case "parameters are:" ->
                step.table().forEach(row -> parameters.put(row.get(0), ValueReader.read(row.get(1))));
            case "executing query:" -> executeObserved(step.block());
            case "executing control query:" -> result = execute(step.block());
            case "the result should be empty" -> check("rows", List.of(), result().rows());
            case "no side effects" -> check("side effects", Map.of(), sideEffects);
            case "the side effects should be:" -> check("side effects", counts(step.table()), sideEffects);
            default -> performWithArguments(step);
        }
    }

    @Override
    public void close() {
        graph.close();
    }

    private void performWithArguments(Kit.Step step) {
        Matcher matcher = RESULT.matcher(step.text());
        if (matcher.matches()) {
            checkRows(step.table(), matcher.group(1) != null, matcher.group(2) != null);
        } else if (matcher.usePattern(ERROR).matches()) {
            checkError(matcher.group(1), matcher.group(2));
        } else if (matcher.usePattern(NAMED_GRAPH).matches()) {
            execute(kit.graphs().get(matcher.group(1)));
        } else if (matcher.usePattern(PROCEDURE).matches()) {
            graph.register(TableProcedure.of(matcher.group(1), step.table()));
        } else {
            throw new AssertionError("Unknown step: " + step.text());
        }
    }

    private Subject.Table execute(String query) {
        lastQuery = query;
        graph.prepare();
        return graph.query(query, parameters);
    }

    private void executeObserved(String query) {
        lastQuery = query;
        graph.prepare();
        GraphState before = GraphState.of(graph);
        try {
            result = graph.query(query, parameters);
        } catch (Subject.Refused failure) {
            error = failure;
        }
        sideEffects = before.changesTo(GraphState.of(graph));
    }

    private Subject.Table result() {
        if (error != null) {
            throw error;
        }
        return result;
    }

    private void checkRows(List<List<String>> table, boolean ordered, boolean listsUnordered) {
        check("columns", table.getFirst(), result().columns());
        List<Object> expected = new ArrayList<>();
        for (List<String> row : table.subList(1, table.size())) {
            expected.add(row.stream()
                    .map(cell -> Shapes.of(ValueReader.read(cell), listsUnordered))
                    .toList());
        }
        List<Object> actual = new ArrayList<>();
        for (List<Object> row : result().rows()) {
            actual.add(
                    row.stream().map(value -> Shapes.of(value, listsUnordered)).toList());
        }
        check("rows", ordered ? expected : Shapes.bag(expected), ordered ? actual : Shapes.bag(actual));
    }

    private void checkError(String errorClass, String phase) {
        if (error == null) {
            throw new AssertionError(
                    "expected a " + errorClass + " at " + phase + ", but got the rows " + result.rows());
        }
        String status = switch (errorClass) {
            case "ProcedureError" -> "Neo.ClientError.Procedure.ProcedureNotFound";
            case "ConstraintVerificationFailed" -> "Neo.ClientError.Schema.ConstraintValidationFailed";
            default -> "Neo.ClientError.Statement." + errorClass;
        };
        check("code of \"" + error.getMessage() + "\"", status, error.code);
        if (!phase.equals("any time") && error.phase != null) {
            HyphaException.Phase expected =
                    phase.equals("runtime") ? HyphaException.Phase.RUNTIME : HyphaException.Phase.COMPILE;
            check("phase of \"" + error.getMessage() + "\"", expected, error.phase);
        }
        check("side effects of a failed query", Map.of(), sideEffects);
    }

    private static Map<String, Long> counts(List<List<String>> table) {
        Map<String, Long> counts = new TreeMap<>();
        table.forEach(row -> counts.put(row.get(0), Long.valueOf(row.get(1))));
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    private static void check(String what, Object expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new AssertionError(what + "\n  expected " + expected + "\n  but got  " + actual);
        }
    }
}
