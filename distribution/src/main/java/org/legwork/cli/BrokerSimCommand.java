package org.legwork.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Words;
import org.legwork.brokersim.BrokerSim;
import org.legwork.brokersim.Manner;
import picocli.CommandLine;

@CommandLine.Command(
        name = "broker-sim",
        description = "Plays a stock broker on loopback, over FIX 4.4, and prints what it executes.")
final class BrokerSimCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Option(
            names = "--port",
            paramLabel = "N",
            converter = ServerOptions.Port.class,
            description = "0 picks a free one. Default: 9880.")
    private int port = 9880;

    @CommandLine.Option(
            names = "--answer",
            paramLabel = "WORD",
            converter = AnswerWord.class,
            description =
                    "What it does with every cross: fill (the default), part-fill, half-fill, reject, bust or silent.")
    private Manner.Answer answer = Manner.Answer.FILL;

    @CommandLine.Option(
            names = "--delay-ms",
            paramLabel = "N",
            converter = Delay.class,
            description = "How long it takes over each step. Default: 0.")
    private Duration delay = Duration.ZERO;

    @CommandLine.Option(
            names = "--password-file",
            paramLabel = "FILE",
            description = "Holds the password that a logon must carry.")
    private @Nullable Path passwordFile;

    static final class AnswerWord implements CommandLine.ITypeConverter<Manner.Answer> {
        @Override
        public Manner.Answer convert(String text) {
            try {
                return Words.parse(Manner.Answer.class, text);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        }
    }

    static final class Delay implements CommandLine.ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            if (!text.matches("\\d{1,9}")) {
                throw new CommandLine.TypeConversionException("expected milliseconds, from 0 to 999999999");
            }
            return Duration.ofMillis(Long.parseLong(text));
        }
    }

    @Inject
    BrokerSimCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        String password =
                passwordFile == null ? null : Files.readString(passwordFile).strip();
        try (BrokerSim broker = new BrokerSim(port, new Manner(answer, delay), password, this::print)) {
            CompletableFuture<Void> signalled = Foreground.stopSignal();
            print("ready port=" + broker.port());
            signalled.join();
            return 0;
        }
    }

    private void print(String line) {
        terminal.out().println(line);
        terminal.out().flush();
    }
}
