package org.legwork.simulator.check;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class IndependenceTest {
    @Test
    void theCheckerTakesOnlyTheCommandsFromTheEngine() {
        String own = Checker.class.getPackageName();
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(own, "org.legwork.api", "org.legwork.engine.command", "java..", "org.jspecify..")
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages(own));
    }
}
