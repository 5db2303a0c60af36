package dev.hypha.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One of the workload's reading queries, with one draw of its parameters. */
public record Read(String name, String text, Map<String, Object> parameters) {
    /** Writes the graph's files into a directory. */
    public static List<DataFile> generate(Path directory, double scale) throws IOException {
        SocialGraph.write(directory, scale, 1);
        return DataFile.in(directory);
    }

    /** Each query that has parameters comes {@code draws} times in a row, and any other once. */
    public static List<Read> all(double scale, int draws) throws IOException {
        return of(Query.all(), scale, draws);
    }

    /** The same for one group of queries. */
    public static List<Read> group(String name, double scale, int draws) throws IOException {
        return of(
                Query.all().stream().filter(query -> query.group().equals(name)).toList(), scale, draws);
    }

    private static List<Read> of(List<Query> queries, double scale, int draws) {
        List<Read> reads = new ArrayList<>();
        for (Query query : queries) {
            String text = query.text(EngineKind.HYPHA);
            List<String> names = Parameters.namesIn(text);
            Parameters parameters = new Parameters(query, scale);
            for (int i = 0; query.isBasicRead() && i < (names.isEmpty() ? 1 : draws); i++) {
                parameters.advance();
                reads.add(new Read(query.name(), text, parameters.current(names)));
            }
        }
        return reads;
    }

    /** Rows as text that is the same for every engine that is right. */
    public String answer(List<@Nullable Object[]> rows) {
        return Trial.answer(text, rows);
    }

    public String answer(Engine.Session session) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        session.prepare(text, false).execute(parameters, rows::add);
        return answer(rows);
    }
}
