package dev.hypha.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;

/**
 * Writes a seeded social network as CSV files with neo4j-admin headers.
 *
 * <p>Scale 1 is about 1.1 million nodes and
 * 5.2 million relationships. Degrees are skewed, friends tend to live near each other, and replies
 * tend to come from friends, so joins are correlated as in real graphs.
 */
final class SocialGraph {
    private static final int COUNTRIES = 100;
    private static final int CITIES = 1_300;
    private static final int TOPICS = 70;
    private static final int TAGS = 16_000;
    private static final long EPOCH_MILLIS = 1_600_000_000_000L;
    private static final String[] LANGUAGES = {"en", "zh", "es", "hi", "ar", "pt", "de", "ja"};
    private static final String[] SYLLABLES = {
        "an", "bel", "cor", "da", "el", "fi", "gor", "ha", "is", "jo", "ka", "lu", "mi", "nor", "os", "pe"
    };

    private final Path dir;
    private final SplittableRandom random;
    private final int people;
    private final int forums;
    private final int messages;

    private SocialGraph(Path dir, double scale, long seed) {
        this.dir = dir;
        this.random = new SplittableRandom(seed);
        this.people = people(scale);
        this.forums = (int) (50_000 * scale);
        this.messages = messages(scale);
    }

    static void write(Path dir, double scale, long seed) throws IOException {
        SocialGraph graph = new SocialGraph(Files.createDirectories(dir), scale, seed);
        graph.writeCatalogues();
        graph.writePeople();
        int[][] friends = graph.writeFriendships();
        graph.writeMessages(graph.writeForums(friends), friends);
    }

    /** Writes one node that has every message for a neighbour. */
    static void writeSite(Path dir, double scale) throws IOException {
        SocialGraph graph = new SocialGraph(Files.createDirectories(dir), scale, 0);
        graph.writeNamed("Site", 1);
        try (PrintWriter hostedOn = graph.relationships("HOSTED_ON", "Message", "Site", "")) {
            for (int m = 0; m < graph.messages; m++) {
                link(hostedOn, m, 0);
            }
        }
    }

    static int people(double scale) {
        return (int) (10_000 * scale);
    }

    static int messages(double scale) {
        return (int) (1_000_000 * scale);
    }

    /** Keys are sparse, so that no engine can use a key as an offset. */
    static long key(int index) {
        return index * 7_919L + 13;
    }

    private void writeCatalogues() throws IOException {
        writeNamed("Country", COUNTRIES);
        writeNamed("City", CITIES);
        writeNamed("Topic", TOPICS);
        writeNamed("Tag", TAGS);
        try (PrintWriter partOf = relationships("PART_OF", "City", "Country", "");
                PrintWriter inTopic = relationships("IN_TOPIC", "Tag", "Topic", "")) {
            for (int city = 0; city < CITIES; city++) {
                link(partOf, city, city * COUNTRIES / CITIES);
            }
            for (int tag = 0; tag < TAGS; tag++) {
                link(inTopic, tag, skewed(TOPICS, 2));
            }
        }
    }

    private void writeNamed(String label, int count) throws IOException {
        try (PrintWriter out = nodes(label, ",name")) {
            for (int i = 0; i < count; i++) {
                out.println(key(i) + "," + label + i);
            }
        }
    }

    private void writePeople() throws IOException {
        try (PrintWriter person = nodes("Person", ",firstName,lastName,gender,birthday:date,score:double");
                PrintWriter livesIn = relationships("LIVES_IN", "Person", "City", "");
                PrintWriter follows = relationships("FOLLOWS_TAG", "Person", "Tag", "")) {
            for (int p = 0; p < people; p++) {
                LocalDate birthday = LocalDate.of(1950, 1, 1).plusDays(random.nextInt(20_000));
                person.println(key(p) + "," + word(2) + "," + word(3) + "," + (random.nextBoolean() ? "f" : "m") + ","
                        + birthday + "," + random.nextInt(4_000) / 4.0);
                link(livesIn, p, (int) (CITIES * Math.pow((double) p / people, 2)));
                for (int tag : distinct(1 + random.nextInt(20), () -> skewed(TAGS, 3))) {
                    link(follows, p, tag);
                }
            }
        }
    }

    /** Each pair is linked at most once, in either direction. */
    private int[][] writeFriendships() throws IOException {
        List<Set<Integer>> friends = new ArrayList<>();
        for (int p = 0; p < people; p++) {
            friends.add(new LinkedHashSet<>());
        }
        try (PrintWriter knows = relationships("KNOWS", "Person", "Person", ",since:long")) {
            for (int p = 0; p < people; p++) {
                int degree = (int) Math.min(800, 7 / Math.pow(1 - random.nextDouble(), 0.7));
                for (int i = 0; i < degree; i++) {
                    int other = random.nextInt(10) < 7
                            ? Math.floorMod(p + (int) (random.nextGaussian() * 60), people)
                            : random.nextInt(people);
                    if (other != p && friends.get(p).add(other)) {
                        friends.get(other).add(p);
                        knows.println(key(p) + "," + key(other) + "," + (2005 + random.nextInt(20)));
                    }
                }
            }
        }
        int[][] lists = new int[people][];
        for (int p = 0; p < people; p++) {
            lists[p] = friends.get(p).stream().mapToInt(Integer::intValue).toArray();
        }
        return lists;
    }

    /** Returns each forum's owner. */
    private int[] writeForums(int[][] friends) throws IOException {
        int[] owners = new int[forums];
        try (PrintWriter forum = nodes("Forum", ",title");
                PrintWriter member = relationships("HAS_MEMBER", "Forum", "Person", "")) {
            for (int f = 0; f < forums; f++) {
                int owner = random.nextInt(people);
                owners[f] = owner;
                forum.println(key(f) + "," + word(2) + " " + word(3));
                for (int p : distinct(2 + skewed(80, 3), () -> acquaintance(friends, owner))) {
                    link(member, f, p);
                }
            }
        }
        return owners;
    }

    private void writeMessages(int[] owners, int[][] friends) throws IOException {
        int[] authors = new int[messages];
        try (PrintWriter message = nodes("Message", ",createdAt:long,length:long,language,text");
                PrintWriter writtenBy = relationships("WRITTEN_BY", "Message", "Person", "");
                PrintWriter postedIn = relationships("POSTED_IN", "Message", "Forum", "");
                PrintWriter replyTo = relationships("REPLY_TO", "Message", "Message", "");
                PrintWriter tagged = relationships("TAGGED", "Message", "Tag", "");
                PrintWriter likes = relationships("LIKES", "Person", "Message", "")) {
            for (int m = 0; m < messages; m++) {
                if (m < 100 || random.nextInt(3) == 0) {
                    int forum = skewed(forums, 1.5);
                    authors[m] = acquaintance(friends, owners[forum]);
                    link(postedIn, m, forum);
                } else {
                    int parent = m - 1 - skewed(Math.min(m, 5_000), 2);
                    authors[m] = acquaintance(friends, authors[parent]);
                    link(replyTo, m, parent);
                }
                int author = authors[m];
                String text = sentence(1 + skewed(20, 3));
                String language = random.nextInt(10) == 0 ? "" : LANGUAGES[skewed(LANGUAGES.length, 2)];
                message.println(key(m) + "," + (EPOCH_MILLIS + m * 60_000L + random.nextInt(60_000)) + ","
                        + text.length() + "," + language + "," + text);
                link(writtenBy, m, author);
                for (int tag : distinct(random.nextInt(4), () -> skewed(TAGS, 3))) {
                    link(tagged, m, tag);
                }
                for (int fan : distinct(skewed(8, 8), () -> acquaintance(friends, author))) {
                    link(likes, fan, m);
                }
            }
        }
    }

    private int acquaintance(int[][] friends, int person) {
        int[] own = friends[person];
        return own.length > 0 && random.nextInt(10) < 8 ? own[random.nextInt(own.length)] : random.nextInt(people);
    }

    /** A value below {@code bound}; the higher the power, the likelier the small ones. */
    private int skewed(int bound, double power) {
        return (int) (bound * Math.pow(random.nextDouble(), power));
    }

    private static Set<Integer> distinct(int draws, IntSupplier draw) {
        Set<Integer> values = new LinkedHashSet<>();
        for (int i = 0; i < draws; i++) {
            values.add(draw.getAsInt());
        }
        return values;
    }

    private String word(int syllables) {
        StringBuilder word = new StringBuilder();
        for (int i = 0; i < syllables; i++) {
            word.append(SYLLABLES[skewed(SYLLABLES.length, 1.5)]);
        }
        return word.toString();
    }

    private String sentence(int words) {
        StringBuilder text = new StringBuilder(word(2));
        for (int i = 1; i < words; i++) {
            text.append(' ').append(word(1 + random.nextInt(3)));
        }
        return text.toString();
    }

    private static void link(PrintWriter out, int from, int to) {
        out.println(key(from) + "," + key(to));
    }

    private PrintWriter nodes(String label, String columns) throws IOException {
        return open(label, "id:ID(" + label + ")" + columns);
    }

    private PrintWriter relationships(String type, String from, String to, String columns) throws IOException {
        return open(type, ":START_ID(" + from + "),:END_ID(" + to + ")" + columns);
    }

    private PrintWriter open(String name, String header) throws IOException {
        PrintWriter out = new PrintWriter(Files.newBufferedWriter(dir.resolve(name + ".csv")));
        out.println(header);
        return out;
    }
}
