package dev.hypha.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.server.Served;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Driver;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.annotation.Version;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.neo4j.config.AbstractNeo4jConfig;
import org.springframework.data.neo4j.core.schema.GeneratedValue;
import org.springframework.data.neo4j.core.schema.Id;
import org.springframework.data.neo4j.core.schema.Node;
import org.springframework.data.neo4j.core.schema.Relationship;
import org.springframework.data.neo4j.core.schema.RelationshipId;
import org.springframework.data.neo4j.core.schema.RelationshipProperties;
import org.springframework.data.neo4j.core.schema.TargetNode;
import org.springframework.data.neo4j.repository.Neo4jRepository;
import org.springframework.data.neo4j.repository.config.EnableNeo4jRepositories;
import org.springframework.data.neo4j.repository.query.Query;
import org.springframework.data.repository.query.Param;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

class SpringDataTest {
    private static final Served SERVED = new Served();
    private static final AnnotationConfigApplicationContext SPRING =
            new AnnotationConfigApplicationContext(Setup.class);

    private final Films films = SPRING.getBean(Films.class);
    private final People people = SPRING.getBean(People.class);

    @Configuration
    @EnableNeo4jRepositories(considerNestedRepositories = true)
    static class Setup extends AbstractNeo4jConfig {
        @Bean(destroyMethod = "")
        @Override
        public Driver driver() {
            return SERVED.driver();
        }

        @Override
        protected Collection<String> getMappingBasePackages() {
            return List.of(Setup.class.getPackageName());
        }
    }

    @Node("Film")
    static class Film {
        @Id
        String title;

        @Version
        Long version;

        LocalDate released;

        @Relationship(type = "ACTED_IN", direction = Relationship.Direction.INCOMING)
        List<Role> cast = new ArrayList<>();
    }

    @RelationshipProperties
    static class Role {
        @RelationshipId
        String id;

        String character;

        @TargetNode
        Person actor;
    }

    /** Its relationship to itself makes Spring load it in steps, where a type without a cycle takes one query. */
    @Node("Person")
    static class Person {
        @Id
        @GeneratedValue
        String id;

        String name;

        @Relationship("KNOWS")
        List<Person> knows = new ArrayList<>();
    }

    interface Title {
        String getTitle();
    }

    interface Films extends Neo4jRepository<Film, String> {
        List<Title> findByCastActorNameIgnoreCase(String name);

        @Query("MATCH (f:Film) WHERE f.released < $day RETURN f")
        List<Film> before(@Param("day") LocalDate day);
    }

    interface People extends Neo4jRepository<Person, String> {
        Optional<Person> findByName(String name);
    }

    @BeforeEach
    void empty() {
        SERVED.database.query("MATCH (n) DETACH DELETE n");
    }

    @AfterAll
    static void stop() {
        SPRING.close();
        SERVED.close();
    }

    private static Person person(String name) {
        Person person = new Person();
        person.name = name;
        return person;
    }

    private static Film film(String title, int year, String... actors) {
        Film film = new Film();
        film.title = title;
        film.released = LocalDate.of(year, 1, 1);
        for (String actor : actors) {
            Role role = new Role();
            role.character = "Captain " + actor;
            role.actor = person(actor);
            film.cast.add(role);
        }
        return film;
    }

    @Test
    void savesFindsPagesAndDeletes() {
        films.saveAll(List.of(film("Ebb", 1990, "Ann", "Bo"), film("Flow", 2000, "Cy"), film("Tide", 2010)));
        Film ebb = films.findById("Ebb").orElseThrow();
        assertThat(ebb.cast)
                .map(role -> role.actor.name + " as " + role.character)
                .containsExactlyInAnyOrder("Ann as Captain Ann", "Bo as Captain Bo");
        assertThat(films.findByCastActorNameIgnoreCase("CY"))
                .map(Title::getTitle)
                .containsExactly("Flow");
        assertThat(films.before(LocalDate.of(1995, 1, 1)))
                .map(film -> film.title)
                .containsExactly("Ebb");
        Page<Film> page = films.findAll(PageRequest.of(1, 2, Sort.by("released").descending()));
        assertThat(page.getTotalElements()).isEqualTo(3);
        assertThat(page).map(film -> film.title).containsExactly("Ebb");

        ebb.cast.removeFirst();
        films.save(ebb);
        assertThat(SERVED.value("MATCH (:Film {title: 'Ebb'})<--(p) RETURN count(p)"))
                .isEqualTo(1L);
        films.deleteById("Ebb");
        assertThat(films.count()).isEqualTo(2);
    }

    @Test
    void aCycleComesBack() {
        Person ann = person("Ann");
        ann.knows.add(person("Bo"));
        ann.knows.getFirst().knows.add(ann);
        Person found = people.findById(people.save(ann).id).orElseThrow();
        assertThat(found.knows.getFirst().name).isEqualTo("Bo");
        assertThat(found.knows.getFirst().knows).containsExactly(found);
    }

    @Test
    void failuresBecomeSpringsOwnAndRollBack() {
        SERVED.database.query("CREATE CONSTRAINT FOR (p:Person) REQUIRE p.name IS UNIQUE");
        TransactionTemplate transaction = new TransactionTemplate(SPRING.getBean(PlatformTransactionManager.class));
        assertThatThrownBy(() -> transaction.executeWithoutResult(_ -> {
                    assertThat(people.findByName("Di")).isEmpty();
                    people.save(person("Di"));
                    people.save(person("Di"));
                }))
                .isInstanceOf(DataIntegrityViolationException.class);
        assertThat(people.count()).isZero();

        films.save(film("Ebb", 1990));
        Film stale = films.findById("Ebb").orElseThrow();
        films.save(films.findById("Ebb").orElseThrow());
        assertThatThrownBy(() -> films.save(stale)).isInstanceOf(OptimisticLockingFailureException.class);
    }
}
