package org.tercet.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.tercet.DivergenceException;
import org.tercet.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/**
 * Serves the Python package: a line of JSON in for each request, and one out for its reply. The
 * line {@code cancel} stops the request under way. The two sides ship together, so this is no
 * public interface.
 */
@Command(
    name = "pipe",
    hidden = true,
    description = "Serve the Python package over standard input and output.")
final class PipeCommand extends Verb {
  private static final int SECONDS_TO_STOP = 2;

  private volatile AtomicBoolean cancelled = new AtomicBoolean();

  @Override
  public Integer call() throws IOException, InterruptedException {
    PipeSession session = new PipeSession(this, () -> cancelled.get());
    // This thread only reads, so that it sees at once a cancellation or the end of Python.
    ExecutorService worker = Executors.newSingleThreadExecutor();
    BufferedReader lines =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    try {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String request = line;
        if (request.equals("cancel")) {
          cancelled.set(true);
        } else {
          cancelled = new AtomicBoolean();
          worker.execute(() -> answer(session, request));
        }
      }
    } finally {
      cancelled.set(true);
      worker.shutdown();
    }
    return worker.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS)
        ? ExitCode.DONE
        : ExitCode.NO_ANSWER;
  }

  /** Python waits for one reply, whatever happens. */
  private void answer(PipeSession session, String request) {
    String reply;
    try {
      reply =
          PipeJson.reply(
              "done", Map.of("answer", session.answer(new PipeRequest(PipeJson.read(request)))));
    } catch (InputException e) {
      reply = refusal(e, e.mistakes());
    } catch (ParameterException e) {
      reply = refusal(e, List.of());
    } catch (IOException | RuntimeException | Error e) {
      StringWriter message = new StringWriter();
      Failures.running(e, new PrintWriter(message));
      reply =
          PipeJson.reply(
              e instanceof DivergenceException ? "divergence" : "failure",
              Map.of("message", message.toString().replaceFirst("^tercet: ", "").strip()));
    }
    // Native code may have left a line unfinished.
    out().println();
    out().println(reply);
  }

  private static String refusal(RuntimeException problem, List<String> mistakes) {
    return PipeJson.reply(
        "input",
        Map.of(
            "message", Console.safe(String.valueOf(problem.getMessage())), "mistakes", mistakes));
  }
}
