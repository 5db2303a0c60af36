package dev.hypha.clients;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hypha.server.Served;
import dev.langchain4j.community.store.embedding.neo4j.Neo4jEmbeddingStore;
import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.filter.Filter;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LangChain4jTest {
    private final Served served = new Served();

    @AfterEach
    void stop() {
        served.close();
    }

    private Neo4jEmbeddingStore.Builder store() {
        return Neo4jEmbeddingStore.builder().driver(served.driver()).dimension(3);
    }

    private static List<String> fill(Neo4jEmbeddingStore store) {
        return store.addAll(
                List.of(vector(1, 0, 0), vector(1, 1, 0), vector(0, 0, 1)),
                List.of(segment("east", "a"), segment("north east", "b"), segment("zenith", "c")));
    }

    private static Embedding vector(float... coordinates) {
        return Embedding.from(coordinates);
    }

    private static TextSegment segment(String text, String source) {
        return TextSegment.from(text, new Metadata().put("source", source));
    }

    private static List<EmbeddingMatch<TextSegment>> nearEast(Neo4jEmbeddingStore store, Filter filter) {
        return store.search(EmbeddingSearchRequest.builder()
                        .queryEmbedding(vector(1, 0, 0))
                        .maxResults(2)
                        .filter(filter)
                        .build())
                .matches();
    }

    private static List<String> texts(List<EmbeddingMatch<TextSegment>> matches) {
        return matches.stream().map(match -> match.embedded().text()).toList();
    }

    @Test
    void storesSearchesFiltersAndRemoves() {
        List<String> ids = fill(store().build());
        // A second store finds the index and the constraint of the first.
        Neo4jEmbeddingStore store = store().build();
        List<EmbeddingMatch<TextSegment>> nearest = nearEast(store, null);
        assertThat(texts(nearest)).containsExactly("east", "north east");
        assertThat(nearest.getLast().score()).isCloseTo((1 + Math.sqrt(0.5)) / 2, within(1e-4));
        assertThat(nearest.getLast().embedded().metadata().getString("source")).isEqualTo("b");
        assertThat(texts(nearEast(store, metadataKey("source").isIn("b", "c"))))
                .containsExactly("north east", "zenith");

        store.removeAll(List.of(ids.getFirst()));
        store.removeAll(metadataKey("source").isEqualTo("b"));
        assertThat(texts(nearEast(store, null))).containsExactly("zenith");
        store.removeAll();
        assertThat(nearEast(store, null)).isEmpty();
    }

    @Test
    void hybridSearchAlsoFindsByWords() {
        // The index that the store would make covers only the ids.
        served.database.query("CREATE FULLTEXT INDEX words FOR (d:Document) ON EACH [d.text]");
        Neo4jEmbeddingStore store =
                store().fullTextIndexName("words").fullTextQuery("zenith").build();
        fill(store);
        assertThat(texts(nearEast(store, null))).contains("east", "zenith");
    }
}
