package limbic.rigs;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.alarm.Condition;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.control.Controller;
import limbic.firmware.forecast.TimeSeries;
import limbic.hal.device.Device;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/limbic/tools/testing/"))
            .importPackages("limbic");

    private static void assertEachDependsOnlyOnEarlierOnes(String parent, String... children) {
        String[] packages =
                Stream.of(children).map(child -> parent + "." + child + "..").toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(parent + "..")
                .should()
                .resideInAnyPackage(packages)
                .check(PRODUCT);
        for (int i = 0; i + 1 < packages.length; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages[i])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOfRange(packages, i + 1, packages.length))
                    .check(PRODUCT);
        }
    }

    @Test
    void modulesDependOnlyDownward() {
        assertEachDependsOnlyOnEarlierOnes("limbic", "hal", "firmware", "tools");
    }

    @Test
    void theFirmwaresPackagesDependOnlyDownward() {
        assertEachDependsOnlyOnEarlierOnes(
                "limbic.firmware",
                "learn",
                "text",
                "state",
                "meter",
                "signal",
                "estimate",
                "forecast",
                "anomaly",
                "alarm",
                "energy",
                "control",
                "toml",
                "device",
                "config",
                "loop",
                "api",
                "journal",
                "plot",
                "link",
                "service");
    }

    @Test
    void theWaysInAndOutDoNotKnowEachOther() {
        slices().matching("limbic.firmware.link.(*)")
                .should()
                .notDependOnEachOther()
                .check(PRODUCT);
    }

    @Test
    void aConfigurationHoldsNoLiveState() {
        noFields()
                .that()
                .areDeclaredInClassesThat()
                .resideInAnyPackage("limbic.firmware.config", "limbic.firmware.device")
                .should()
                .haveModifier(JavaModifier.VOLATILE)
                .orShould()
                .haveRawType(assignableTo(Device.class).or(assignableTo(TimeSeries.class)))
                .check(PRODUCT);
    }

    @Test
    void theViewsKnowNoKindOfAlarmOrController() {
        noClasses()
                .that()
                .resideInAnyPackage("limbic.firmware.api", "limbic.firmware.link..", "limbic.firmware.service")
                .should()
                .dependOnClassesThat(assignableTo(Trigger.class)
                        .or(assignableTo(Condition.class))
                        .or(assignableTo(Controller.class))
                        .and(DescribedPredicate.not(JavaClass.Predicates.INTERFACES)))
                .check(PRODUCT);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("limbic.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void hardwareLibrariesStayInHalLinux() {
        noClasses()
                .that()
                .resideOutsideOfPackage("limbic.hal.linux")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.pi4j..", "com.fazecast..", "com.ghgande..")
                .check(PRODUCT);
    }

    @Test
    void driversAndTheFirmwareKnowNeitherBoard() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "limbic.hal",
                        "limbic.hal.device",
                        "limbic.hal.chip",
                        "limbic.hal.protocol",
                        "limbic.hal.modbus",
                        "limbic.firmware..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("limbic.hal.linux", "limbic.hal.sim")
                .check(PRODUCT);
    }

    @Test
    void theLearnersNeedOnlyJavaBase() {
        classes()
                .that()
                .resideInAPackage("limbic.firmware.learn..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "limbic.firmware.learn..",
                        "java.lang",
                        "java.util",
                        "java.util.function",
                        "java.util.stream",
                        "java.math",
                        "java.nio",
                        "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void nothingInTheLoopLogs() {
        noClasses()
                .that()
                .resideOutsideOfPackages("limbic.firmware.service", "limbic.tools..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.tinylog..", "org.slf4j..")
                .check(PRODUCT);
    }

    @Test
    void thePublicLearningApiIsTheDocumentedOne() {
        assertThat(PRODUCT.stream()
                        .filter(type -> type.getPackageName().equals("limbic.firmware.learn")
                                && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(type -> type.getSimpleName()))
                .containsExactlyInAnyOrder("Learner", "Learners", "Rule", "Centres", "Range", "State", "Metrics");
        assertThat(PRODUCT.stream()
                        .filter(type -> type.getPackageName().equals("limbic.firmware.learn.soft")
                                && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(type -> type.getSimpleName()))
                .filteredOn(name -> !List.of("BatchFit", "Model", "WildValues").contains(name))
                .containsExactlyInAnyOrder("SoftSensor", "Setup", "Layer", "Explanation", "Effect", "Rule", "Term");
    }
}
