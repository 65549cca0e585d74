package org.legwork.host;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What can make the same commands give other events. Each lists, as patterns of {@code Class.member}, the ways to it. */
enum Hazard {
    CLOCK(
            "reads the clock (use context.now())",
            "java.lang.System.(currentTimeMillis|nanoTime)",
            "java.time.[\\w.]+.(now|dateNow)",
            "java.time.(Clock|InstantSource).(system.*|tick(Millis|Seconds|Minutes))",
            "java.util.(Calendar.getInstance|GregorianCalendar.new)",
            "java.util.Date.new\\(\\)",
            "java.lang.management..+"),
    RANDOMNESS(
            "draws on randomness",
            "java.lang.(Strict)?Math.random",
            "java.lang.System.identityHashCode",
            "java.util.(Random|SplittableRandom|concurrent.ThreadLocalRandom|random)\\..+",
            "java.util.(UUID.randomUUID|Collections.shuffle)",
            "java.security.SecureRandom\\..+"),
    THREADS(
            "uses threads (use a timer of the workspace)",
            "java.lang.(Thread|ThreadGroup|ThreadLocal|InheritableThreadLocal)[.$](?!onSpinWait).+",
            "java.lang.Object.wait",
            "java.lang.ref.Cleaner\\..+",
            "java.util.Timer\\..+",
            "java.util.concurrent.(\\w*Executor\\w*|ForkJoin\\w+|CompletableFuture|SubmissionPublisher)\\..+",
            "java.util.concurrent.(locks.LockSupport\\..+|TimeUnit.(sleep|timed.+))",
            "java.util.[\\w.]+.parallel\\w*"),
    NETWORK(
            "uses the network",
            "javax?.(net|rmi|sql|naming)\\.(?!URI\\.|URL(En|De)coder\\.).+",
            "java.nio.channels.\\w*(Socket|Datagram)Channel\\..+"),
    FILES(
            "uses files",
            "java.io.(File\\w*|RandomAccessFile|Console)\\..+",
            "java.(io.Print(Stream|Writer)|util.Formatter).new\\(file\\)",
            "java.nio.(file|channels)\\..+",
            "java.util.(zip.ZipFile|jar.JarFile|logging.FileHandler|prefs)\\..+",
            "java.lang.System.in"),
    MACHINE(
            "depends on the machine that it runs on (use a setting)",
            "java.lang.System.(getenv|[gs]etPropert(y|ies)|exit|load|loadLibrary)",
            "java.lang.(Boolean.getBoolean|Integer.getInteger|Long.getLong)",
            "java.lang.(Runtime|ProcessBuilder|ProcessHandle)\\..+",
            "java.time.ZoneId.systemDefault",
            "java.util.(Locale|TimeZone).[gs]etDefault");

    private final String what;
    private final Pattern members;

    Hazard(String what, String... members) {
        this.what = what;
        this.members = Pattern.compile(String.join("|", members));
    }

    /** The hazard in using a member, if there is one. A constructor's name is {@code new}. */
    static Optional<Hazard> of(String member, String descriptor) {
        if (!member.startsWith("java")) {
            return Optional.empty();
        }
        // Some classes are harmless but for one of their constructors.
        String overload = member
                + (descriptor.equals("()V") ? "()" : descriptor.startsWith("(Ljava/lang/String;") ? "(file)" : "");
        return Stream.of(values())
                .filter(hazard -> hazard.members.matcher(member).matches()
                        || hazard.members.matcher(overload).matches())
                .findFirst();
    }

    /** Completes "the class ...". */
    String what() {
        return what;
    }
}
