package dev.hypha.bench;

import java.util.List;
import java.util.stream.Stream;

/** Sets out as Markdown what {@link ConditionWorker} has measured. */
final class ConditionReport {
    private ConditionReport() {}

    static String of(Results results, List<Query> queries) {
        StringBuilder text = new StringBuilder("\nHow many times as long Hypha takes as in its usual set-up.\n\n");
        text.append(Table.header(
                "Query",
                Stream.of(Condition.values()).map(condition -> condition.title).toList()));
        queries.forEach(query -> text.append(row(query.title(), List.of(query), results)));
        for (String group : queries.stream().map(Query::group).distinct().toList()) {
            List<Query> members = queries.stream()
                    .filter(query -> query.group().equals(group))
                    .toList();
            text.append(row("**" + group + "**, geometric mean", members, results));
        }
        return text.toString();
    }

    private static String row(String title, List<Query> queries, Results results) {
        return Table.row(
                title,
                Stream.of(Condition.values())
                        .map(condition -> Table.mean(
                                queries.stream().mapToDouble(query -> results.figure(condition.figure(query)))))
                        .map(Table::number)
                        .toList());
    }
}
