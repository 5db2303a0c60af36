package dev.hypha.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One file that {@link SocialGraph} wrote. No field in it has quotes or commas.
 *
 * @param name the label or type of its rows
 * @param ends the labels that its relationships go from and to; empty for nodes
 * @param columns a node's id and properties, or a relationship's properties
 */
public record DataFile(Path path, String name, List<String> ends, List<Column> columns) {
    /** {@code type} is long, double, date or string. */
    public record Column(String name, String type) {}

    public boolean holdsNodes() {
        return ends.isEmpty();
    }

    /** The values of a row's fields, by their keys. An empty field has none. */
    public Map<String, Object> properties(List<String> row) {
        Map<String, Object> properties = new LinkedHashMap<>();
        int field = ends.size();
        for (Column column : columns) {
            String text = row.get(field++);
            if (!text.isEmpty()) {
                properties.put(
                        column.name(),
                        switch (column.type()) {
                            case "long" -> Long.valueOf(text);
                            case "double" -> Double.valueOf(text);
                            case "date" -> LocalDate.parse(text);
                            default -> text;
                        });
            }
        }
        return properties;
    }

    /** The files of the social network and of its site, in the directory of one scale. */
    static List<DataFile> withSite(Path directory) throws IOException {
        return in(directory.resolve("csv"), directory.resolve("site"));
    }

    /** The files of some directories, nodes first. */
    static List<DataFile> in(Path... directories) throws IOException {
        List<DataFile> files = new ArrayList<>();
        for (Path directory : directories) {
            try (Stream<Path> paths = Files.list(directory)) {
                for (Path path : paths.sorted().toList()) {
                    files.add(describe(path));
                }
            }
        }
        files.sort(Comparator.comparingInt(file -> file.ends.size()));
        return files;
    }

    private static DataFile describe(Path path) throws IOException {
        List<String> ends = new ArrayList<>();
        List<Column> columns = new ArrayList<>();
        try (BufferedReader lines = Files.newBufferedReader(path)) {
            for (String heading : lines.readLine().split(",", -1)) {
                String[] parts = heading.split("[:()]", -1);
                if (parts[0].isEmpty()) {
                    ends.add(parts[2]);
                } else {
                    String type = parts.length == 1 ? "string" : parts[1];
                    columns.add(new Column(parts[0], type.equals("ID") ? "long" : type));
                }
            }
        }
        return new DataFile(path, String.valueOf(path.getFileName()).replace(".csv", ""), ends, columns);
    }
}
