package dev.hypha.core.procedure;

import dev.hypha.core.algorithm.Algorithms;
import dev.hypha.core.runtime.DescribedFunction;
import dev.hypha.core.runtime.ProcedureDefinition;
import dev.hypha.cypher.function.FunctionDescription;
import dev.hypha.cypher.function.ScalarFunction;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The algorithms, the procedures of search and what Neo4j's clients call, by their names in any case. */
final class Library {
    private final Map<String, DescribedFunction> functions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, ProcedureDefinition> procedures = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Library(Registry registry) {
        Algorithms algorithms = new Algorithms();
        add(algorithms.functions(), algorithms.procedures());
        add(List.of(), SearchProcedures.all());
        add(ClientFunction.all(), ClientProcedures.all(registry));
    }

    private void add(List<DescribedFunction> newFunctions, List<ProcedureDefinition> newProcedures) {
        newFunctions.forEach(function -> functions.put(function.name(), function));
        newProcedures.forEach(procedure -> procedures.put(procedure.signature().name(), procedure));
    }

    @Nullable
    ScalarFunction function(String name) {
        return functions.get(name);
    }

    @Nullable
    ProcedureDefinition procedure(String name) {
        return procedures.get(name);
    }

    Stream<FunctionDescription> functions() {
        return functions.values().stream().map(DescribedFunction::describe);
    }

    Stream<ProcedureDefinition> procedures() {
        return procedures.values().stream();
    }
}
