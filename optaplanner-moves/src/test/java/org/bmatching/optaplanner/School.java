package org.bmatching.optaplanner;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.entity.PlanningPin;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactCollectionProperty;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.domain.variable.ShadowVariable;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.score.director.ScoreDirector;

/** A small domain that knows nothing of the plugin: required, nullable and boolean variables, pins, and facts to join. */
@PlanningSolution
public class School {
    @ProblemFactCollectionProperty
    @ValueRangeProvider
    List<Room> rooms = new ArrayList<>();

    @ValueRangeProvider
    List<Integer> hours = new ArrayList<>();

    @ValueRangeProvider
    List<Boolean> choices = List.of(false, true);

    @ProblemFactCollectionProperty
    List<Clash> clashes = new ArrayList<>();

    @PlanningEntityCollectionProperty
    List<Lesson> lessons = new ArrayList<>();

    @PlanningEntityCollectionProperty
    List<Club> clubs = new ArrayList<>();

    @PlanningScore
    HardMediumSoftLongScore score;

    static final class Room {
        @PlanningId
        Integer id;

        int seats;
    }

    record Clash(int first, int second) {}

    @PlanningEntity
    static class Lesson {
        @PlanningId
        Integer id;

        int teacher;
        int pupils;
        int length;

        @PlanningPin
        boolean pinned;

        @PlanningVariable
        Integer hour;

        @PlanningVariable(nullable = true)
        Room room;

        int end() {
            return hour + length;
        }

        int taste() {
            return (id * 7 + hour * 3 + room.id * 5) % 6;
        }
    }

    /** Only a solver that names this class has a shadow variable. */
    @PlanningEntity
    static class Trailed extends Lesson {
        @ShadowVariable(
                variableListenerClass = Trail.class,
                sourceEntityClass = Lesson.class,
                sourceVariableName = "hour")
        Integer lastHour;
    }

    /** Keeps the shadow variable in step with the genuine ones. */
    public static final class Trail extends AfterChangeListener<School, Lesson> {
        @Override
        public void afterVariableChanged(ScoreDirector<School> director, Lesson lesson) {
            if (lesson instanceof Trailed trailed) {
                director.beforeVariableChanged(trailed, "lastHour");
                trailed.lastHour = lesson.hour == null ? null : lesson.end();
                director.afterVariableChanged(trailed, "lastHour");
            }
        }

        @Override
        public void afterEntityAdded(ScoreDirector<School> director, Lesson lesson) {
            afterVariableChanged(director, lesson);
        }
    }

    @PlanningEntity
    static class Club {
        @PlanningId
        Integer id;

        List<Room> rooms;
        int fee;

        @PlanningVariable
        Boolean open;
    }

    static School random(Random random, int lessons, int hours, int rooms, int clubs, boolean shadows) {
        School school = new School();
        IntStream.range(0, hours).forEach(school.hours::add);
        for (int i = 0; i < rooms; i++) {
            Room room = new Room();
            room.id = i;
            room.seats = 2 + random.nextInt(5);
            school.rooms.add(room);
        }
        for (int i = 0; i < lessons; i++) {
            Lesson lesson = shadows ? new Trailed() : new Lesson();
            lesson.id = i;
            lesson.teacher = random.nextInt(1 + lessons / 2);
            lesson.pupils = 1 + random.nextInt(4);
            lesson.length = 1 + random.nextInt(2);
            school.lessons.add(lesson);
            school.clashes.add(new Clash(random.nextInt(lessons), random.nextInt(lessons)));
        }
        for (int i = 0; i < clubs; i++) {
            Club club = new Club();
            club.id = i;
            club.rooms = random.ints(1 + random.nextInt(2), 0, rooms)
                    .distinct()
                    .mapToObj(school.rooms::get)
                    .toList();
            club.fee = random.nextInt(12) - 4;
            school.clubs.add(club);
        }
        return school;
    }

    void pinFirst() {
        Lesson first = lessons.get(0);
        first.pinned = true;
        first.hour = 0;
        first.room = rooms.get(0);
        if (first instanceof Trailed trailed) {
            trailed.lastHour = first.end();
        }
    }

    /** Gives the unpinned entities every combination of values in turn. */
    void forEachPlan(int index, Runnable visitor) {
        if (index == lessons.size() + clubs.size()) {
            visitor.run();
        } else if (index >= lessons.size()) {
            for (Boolean open : choices) {
                clubs.get(index - lessons.size()).open = open;
                forEachPlan(index + 1, visitor);
            }
        } else {
            Lesson lesson = lessons.get(index);
            for (int i = 0; i < (lesson.pinned ? 1 : hours.size() * (rooms.size() + 1)); i++) {
                if (!lesson.pinned) {
                    lesson.hour = i % hours.size();
                    lesson.room = i / hours.size() < rooms.size() ? rooms.get(i / hours.size()) : null;
                }
                if (lesson instanceof Trailed trailed) {
                    trailed.lastHour = lesson.end();
                }
                forEachPlan(index + 1, visitor);
            }
        }
    }
}
