package org.bmatching.examples.timetable;

import java.io.PrintWriter;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.examples.Example;
import org.bmatching.optaplanner.BMatchingPlugin;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.config.solver.SolverConfig;

/** Generates a school, and prints the week of its first class. */
public final class TimetableExample implements Example<Timetable> {
    private static final List<String> SUBJECTS =
            List.of("maths", "science", "english", "history", "art", "french", "music");
    private static final int DAYS = 5;
    private static final int HOURS = 6;
    private static final int LESSONS_OF_A_SUBJECT = 4;
    private static final int CLASSES_OF_A_TEACHER = 6;

    @Override
    public SolverConfig config() {
        SolverConfig config = new SolverConfig()
                .withSolutionClass(Timetable.class)
                .withEntityClasses(Lesson.class)
                .withConstraintProviderClass(TimetableConstraints.class)
                .withConstraintStreamImplType(ConstraintStreamImplType.BAVET);
        return BMatchingPlugin.defaults().addTo(config);
    }

    @Override
    public Timetable generate(int edges, long seed) {
        Random random = new Random(seed);
        Timetable week = new Timetable();
        IntStream.range(0, DAYS * HOURS).forEach(i -> week.periods.add(new Lesson.Period(i / HOURS, i % HOURS)));
        int classes = 2 + (int) Math.sqrt(edges / 120.0);
        for (int c = 0; c < classes; c++) {
            // A class that has the laboratory as its own room must fit into any other, to make way.
            int pupils = 18 + (c % 4 == 0 ? 0 : random.nextInt(14));
            week.rooms.add(new Lesson.Room(c + 1, c % 4 == 0 ? 32 : pupils + random.nextInt(4), c % 4 == 0));
            for (int i = 0; i < SUBJECTS.size() * LESSONS_OF_A_SUBJECT; i++) {
                Lesson lesson = new Lesson();
                lesson.id = week.lessons.size();
                lesson.subject = SUBJECTS.get(i % SUBJECTS.size());
                lesson.schoolClass = c;
                lesson.teacher =
                        (c + i % SUBJECTS.size()) / CLASSES_OF_A_TEACHER * SUBJECTS.size() + i % SUBJECTS.size();
                lesson.pupils = pupils;
                week.lessons.add(lesson);
            }
        }
        return week;
    }

    @Override
    public void print(Timetable week, PrintWriter out) {
        out.println(week.lessons.size() + " lessons in " + week.rooms.size()
                + " rooms. The first class, a day in each column:");
        for (int hour = 0; hour < HOURS; hour++) {
            for (int day = 0; day < DAYS; day++) {
                Lesson.Period period = new Lesson.Period(day, hour);
                out.printf(
                        "  %-12s",
                        week.lessons.stream()
                                .filter(lesson -> lesson.schoolClass == 0 && period.equals(lesson.period))
                                .map(lesson ->
                                        lesson.subject + " " + lesson.room().number())
                                .collect(Collectors.joining("/")));
            }
            out.println();
        }
        out.println("Score: " + week.score);
    }
}
