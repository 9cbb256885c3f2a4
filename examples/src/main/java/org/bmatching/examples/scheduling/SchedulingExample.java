package org.bmatching.examples.scheduling;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.bmatching.examples.Example;
import org.bmatching.examples.Tables;
import org.optaplanner.core.config.solver.SolverConfig;

/** Generates or reads jobs, and prints their schedule. */
public final class SchedulingExample implements Example<Schedule> {
    private static final int MACHINES = 12;
    private static final int CREWS = 4;
    /** A generated job may wait this many hours, and has two machines to choose from. */
    private static final int WAIT = 3;

    private static final int JOBS_PER_HOUR = 6;
    private static final int JOBS_PER_CUSTOMER = 15;
    private static final int MAX_HOURS = 100_000;
    private static final int SHOWN = 10;

    @Override
    public SolverConfig config() {
        return SolverConfig.createFromXmlResource("org/bmatching/examples/scheduling.xml");
    }

    @Override
    public Schedule generate(int edges, long seed) {
        Random random = new Random(seed);
        int count = edges / (2 * (WAIT + 1)) + 1;
        List<Job> jobs = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Job job = new Job();
            job.name = "job " + (i + 1);
            job.customer = "customer " + (1 + random.nextInt(count / JOBS_PER_CUSTOMER + 1));
            job.crew = "crew " + (1 + random.nextInt(CREWS));
            job.hours = 1 + random.nextInt(4);
            job.value = job.hours * (20 + random.nextInt(60));
            job.release = random.nextInt(count / JOBS_PER_HOUR + 1);
            if (i > 0 && random.nextInt(8) == 0) {
                Job before = jobs.get(i - 1);
                job.after = before.name;
                job.release = before.release + before.hours;
            }
            job.allow(
                    random.ints(1, MACHINES + 1)
                            .distinct()
                            .limit(2)
                            .mapToObj(m -> "machine " + m)
                            .toList(),
                    job.release + WAIT);
            jobs.add(job);
        }
        return new Schedule(jobs);
    }

    @Override
    public Schedule read(Path file) throws IOException {
        Set<String> names = new HashSet<>();
        return new Schedule(Tables.read(file, row -> {
            Job job = new Job();
            job.name = row.get("job");
            job.customer = row.get("customer");
            job.crew = row.get("crew");
            job.hours = whole(row, "hours", 1);
            job.value = whole(row, "value", 0);
            job.release = whole(row, "release", 0);
            job.after = row.get("after");
            job.allow(
                    Stream.of(row.get("machines").split("\\|", -1))
                            .map(String::strip)
                            .toList(),
                    whole(row, "latest", job.release));
            if (job.name.isEmpty() || job.slots.get(0).machine().isEmpty()) {
                throw new IllegalArgumentException("the row has no job or no machines.");
            }
            if (!job.after.isEmpty() && !names.contains(job.after)) {
                throw new IllegalArgumentException(
                        "the job " + job.after + " must stand above the jobs that follow it.");
            }
            if (!names.add(job.name)) {
                throw new IllegalArgumentException("the job " + job.name + " is listed twice.");
            }
            return job;
        }));
    }

    private static int whole(CSVRecord row, String column, int least) {
        int number = Integer.parseInt(row.get(column));
        if (number < least || number > MAX_HOURS) {
            throw new IllegalArgumentException(
                    column + " is " + number + ", but must be from " + least + " to " + MAX_HOURS + ".");
        }
        return number;
    }

    @Override
    public void print(Schedule schedule, PrintWriter out) {
        List<Job> running = schedule.jobs.stream()
                .filter(job -> job.slot != null)
                .sorted(Comparator.comparingInt(Job::start))
                .toList();
        out.printf(
                "%d of %d jobs are scheduled, from %d possible slots. The first:%n",
                running.size(),
                schedule.jobs.size(),
                schedule.jobs.stream().mapToInt(job -> job.slots.size()).sum());
        for (Job job : running.subList(0, Math.min(SHOWN, running.size()))) {
            out.printf(
                    "  hours %d to %d  %-10s  %-8s  %s for %s%s%n",
                    job.start(),
                    job.start() + job.hours,
                    requireNonNull(job.slot).machine(),
                    job.crew,
                    job.name,
                    job.customer,
                    job.after.isEmpty() ? "" : ", after " + job.after);
        }
        out.println("Score: " + schedule.score);
    }
}
