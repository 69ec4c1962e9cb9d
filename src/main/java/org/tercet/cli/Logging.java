package org.tercet.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.Locale;

/** Sends logs to standard error. Set up in code, since Logback's XML and patterns load slowly. */
public final class Logging extends ContextAwareBase implements Configurator {
  /** The system property that lowers the threshold from warnings to everything. */
  static final String VERBOSE = "tercet.verbose";

  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            String level = event.getLevel().toString().toLowerCase(Locale.ROOT);
            System.err.println(level + ": " + event.getFormattedMessage());
            if (Boolean.getBoolean(VERBOSE)) {
              System.err.print(ThrowableProxyUtil.asString(event.getThrowableProxy()));
            }
          }
        };
    appender.setContext(loggers);
    appender.start();
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Boolean.getBoolean(VERBOSE) ? Level.DEBUG : Level.WARN);
    root.addAppender(appender);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
