package org.tercet;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.OptionalInt;
import org.slf4j.LoggerFactory;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.job.redispatch.Loop;
import org.tercet.internal.job.redispatch.RepeatedPeriod;
import org.tercet.internal.job.redispatch.line.LineId;
import org.tercet.internal.job.redispatch.line.Lines;
import org.tercet.internal.job.redispatch.report.AnswerLines;
import org.tercet.internal.job.redispatch.tick.Answer;

/**
 * A live loop: each tick plans again from what was measured, warm from the plan before.
 *
 * <pre>{@code
 * try (Redispatch loop = Redispatch.start(study)) {
 *   Tick tick = loop.tick(Measurement.at(9).withEnergyKwh("es634", 410));
 *   tick.setpoints().forEach(System.out::println);
 * }
 * }</pre>
 *
 * <p>Threads may share a loop, and then take turns.
 */
public final class Redispatch implements AutoCloseable {
  private final Loop loop;
  private boolean closed;

  private Redispatch(Loop loop) {
    this.loop = loop;
  }

  /** Starts with the default options. */
  public static Redispatch start(Study study) {
    return start(study, RedispatchOptions.defaults());
  }

  /**
   * Solves the first plan, or resumes from the state file.
   *
   * @throws InputException if the state file is damaged, in use, unwritable or another study's
   * @throws DivergenceException if the feeder has no power flow to start from
   */
  public static Redispatch start(Study study, RedispatchOptions options) {
    Loop loop = Calls.get(() -> Loop.open(study.model, options.settings()));
    // Formatted once now, so that the first deadline does not wait for classes to load.
    LineId.echoed("{\"id\": 0}", AnswerLines.of(loop.standing()));
    return new Redispatch(loop);
  }

  /**
   * Plans from a later period than the last tick's, or plans that period again. Periods that are
   * skipped followed the plan. Wrong values are left out, and listed in {@link Tick#ignored}.
   *
   * @throws InputException if the period is wrong or the measurement repeats the last, which
   *     changes nothing
   */
  public Tick tick(Measurement measurement) {
    long startNanos = System.nanoTime();
    try {
      return new Tick(Calls.get(() -> tick(measurement.line, startNanos)));
    } catch (RepeatedPeriod repeated) {
      throw Calls.refusal(String.valueOf(repeated.getMessage()));
    }
  }

  private synchronized Answer tick(Tree line, long startNanos) {
    checkOpen();
    return loop.tick(line, startNanos);
  }

  private synchronized void checkOpen() {
    if (closed) {
      throw new IllegalStateException("the loop is closed");
    }
  }

  /** A tick from a line of JSON to a line of JSON, which for a bad line has the status "error". */
  public String answer(String line) {
    return LineId.echoed(line, answer(line, System.nanoTime()));
  }

  private String answer(String line, long startNanos) {
    try {
      return AnswerLines.of(tick(Lines.parse(line), startNanos));
    } catch (RepeatedPeriod repeated) {
      return AnswerLines.repeat(repeated);
    } catch (BadInput refused) {
      return AnswerLines.error(refused);
    } catch (RuntimeException defect) {
      checkOpen();
      LoggerFactory.getLogger(Redispatch.class).error("a tick failed", defect);
      return AnswerLines.error(new BadInput(Place.NOWHERE, "a defect in Tercet: " + defect));
    }
  }

  /** Answers each line of a stream with one flushed line, until the stream ends. */
  public void serve(Reader in, Writer out) throws IOException {
    Lines lines = new Lines(in);
    for (String line = lines.next(); line != null; line = lines.next()) {
      out.write(answer(line) + "\n");
      out.flush();
    }
  }

  /** The plan in force: the last tick's, even from before a restart, or else the first plan. */
  public synchronized Tick plan() {
    return new Tick(loop.standing());
  }

  /** The first period that has not been answered; empty once the study's last is. */
  public synchronized OptionalInt nextPeriod() {
    return loop.hasEnded() ? OptionalInt.empty() : OptionalInt.of(loop.nextPeriod() + 1);
  }

  /** Ends the solver's threads and lets go of the state file. */
  @Override
  public synchronized void close() {
    closed = true;
    loop.close();
  }
}
