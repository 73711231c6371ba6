use glam::DVec2;
use proptest::prelude::*;

use super::export::Format;
use super::*;
use crate::geometry::Radians;
use crate::geometry::testing::seeded;
use crate::ifc::Study;
use crate::ifc::testing::{cases, read, saved, study, study_of, trimmed};

const SIZE: DVec2 = DVec2::new(700.0, 500.0);

impl Figure {
    pub(crate) fn texts(&self) -> Vec<&str> {
        self.marks
            .iter()
            .filter_map(|mark| if let Shape::Text { text, .. } = &mark.shape { Some(text.as_str()) } else { None })
            .collect()
    }

    pub(crate) fn points(&self, layer: Layer) -> Vec<glam::Vec2> {
        self.marks.iter().filter(|mark| mark.layer == layer).flat_map(|mark| mark.shape.points()).copied().collect()
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.marks.iter().flat_map(|mark| mark.shape.points()).all(|point| point.is_finite())
    }
}

fn fitted<'a>(study: &'a Study, look: &'a Look) -> Scene<'a> {
    let scene = Scene::new(Some(study), look, Camera::new(View::Top), SIZE);
    Scene { camera: scene.fitted(), ..scene }
}

fn ellipse(r1: f64, r2: f64) -> Study {
    study(&trimmed(&format!("IFCELLIPSE(#3,{r1:e},{r2:e})"), "1.,0.", [0.0, 90.0], "T"), "4")
}

#[test]
fn huge_tiny_and_flat_conics_draw_and_tick_at_every_zoom() {
    let look = Look::default();
    for (r1, r2) in [(1e-9, 1e-9), (1e12, 1e12), (1e6, 1.0), (2.0, 2.0)] {
        let study = ellipse(r1, r2);
        let mut scene = fitted(&study, &look);
        assert!(scene.figure().texts().contains(&"180°"), "{r1}");
        scene.camera.target = study.curve.arc.unwrap().conic.point(Radians(1.0));
        for _ in 0..16 {
            let lens = scene.lens();
            scene.camera.zoom(&lens, 10.0, SIZE / 2.0, r1);
            let figure = scene.figure();
            assert!(figure.is_finite() && figure.marks.len() < 600);
            assert_eq!(figure.layer_near(SIZE / 2.0, 1.0, |layer| layer == Layer::Curve), Some(Layer::Curve));
            assert!(figure.texts().iter().any(|text| text.ends_with('°')), "{r1} at {}", scene.camera.pixel);
        }
    }
}

#[test]
fn labels_cover_neither_each_other_nor_the_curve() {
    let (study, look) = (
        ellipse(3.0, 1.0),
        Look {
            overlays: Overlay::USUAL.into_iter().chain([Overlay::Steps, Overlay::Distances]).collect(),
            ..Look::default()
        },
    );
    let figure = fitted(&study, &look).figure();
    let boxes: Vec<_> = figure
        .marks
        .iter()
        .filter_map(|mark| {
            if let Shape::Text { centre, extent, .. } = mark.shape { Some((centre, extent / 2.0)) } else { None }
        })
        .collect();
    assert!(boxes.len() > 20);
    assert_eq!(figure.texts().iter().filter(|text| **text == "0°").count(), 1);
    for (place, (centre, half)) in boxes.iter().enumerate() {
        assert!(
            boxes[..place]
                .iter()
                .all(|(other, other_half)| ((other - centre).abs() - half - other_half).max_element() >= 0.0)
        );
        assert!(figure.points(Layer::Curve).iter().all(|point| ((point - centre).abs() - half).max_element() > 0.0));
    }
}

#[test]
fn map_coordinates_draw_as_the_origin_does() {
    let near = trimmed("IFCCIRCLE(#3,0.05)", "1.,0.", [0.0, 40.0], "T");
    let look = Look::default();
    let curve = |text: &str| fitted(&study(text, "5"), &look).figure().points(Layer::Curve);
    let (here, far) = (curve(&near), curve(&near.replace("((0.,0.))", "((612345678.,512345678.))")));
    assert!(here.len() == far.len() && here.iter().zip(far).all(|(a, b)| a.distance(b) < 0.05));
}

#[test]
fn formulas_agree_with_paper() {
    let lines = |study: &Study, degrees: f64| {
        let look = Look { u: Radians::from_degrees(degrees), ..Look::default() };
        formula::formulas(study, &look).iter().map(|formula| formula.numbers.to_string()).collect::<Vec<_>>().join("\n")
    };
    let upright = lines(&ellipse(3.0, 5.0), 90.0);
    // The perimeter of a 5 by 3 ellipse is 25.527, and ∂C/∂y = 2·5/25.
    for wanted in
        ["= (0, 5)\n", "T = (−0.4, 0, 0)", "F₁ = (0, 4),  F₂ = (0, −4)", "= 0.8", "= 25.527 m", "0²/3² + 5²/5² − 1 = 0"]
    {
        assert!(upright.contains(wanted), "{wanted} is not in {upright}");
    }
    let quarter = lines(&study(&trimmed("IFCCIRCLE(#3,2.)", "0.,1.", [0.0, 90.0], "T"), "5"), 60.0);
    for wanted in ["= (−1.732, 1)", "y = (−1, 0, 0)", "T = (−3.464, 2, 0)", "= 3.1416 m", "rises from 0° to 90°"]
    {
        assert!(quarter.contains(wanted), "{wanted} is not in {quarter}");
    }
}

#[test]
fn markup_in_a_name_stays_text_in_svg() {
    let (study, look) = (ellipse(2.0, 1.0), Look::default());
    let member = Member { arc: study.curve.arc.unwrap(), style: Default::default(), name: 0 };
    let crowd = Crowd::new(vec![member], vec!["<b>&\"\u{1b}".to_owned()], Vec::new(), true);
    let figures = [Scene { crowd: Some(&crowd), ..fitted(&study, &look) }.figure()];
    let svg = String::from_utf8(Format::Svg.encode(&figures, Theme::Light, 1.0, &Default::default()).unwrap()).unwrap();
    assert!(svg.contains("&lt;b&gt;&amp;\"\u{FFFD}</text>"));
    assert!(export::Picture::of_svg(&svg, 0.2).is_ok());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn cut_and_mutated_cases_read_draw_and_save(
        path in prop::sample::select(cases()),
        changes in prop::collection::vec((any::<prop::sample::Index>(), 0usize..6, prop::sample::select(vec!["", "'", "(", "#5", "$", "-", "E90", "0", ";", "/*"])), 1..4),
    ) {
        let mut bytes = std::fs::read(path).unwrap();
        for (place, length, inserted) in changes {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(if length == 5 { usize::MAX } else { start + length }), inserted.bytes());
        }
        let Some((records, crate::ifc::Analysis { model, .. })) = read(&bytes) else { return Ok(()) };
        prop_assert!(saved(&records) == bytes);
        let look = Look { overlays: Overlay::USUAL.into_iter().chain(Overlay::CONSTRUCTIONS).collect(), ..Look::default() };
        for study in model.curves.iter().take(2).filter_map(|curve| study_of(&records, &model, &curve.key.to_string())) {
            prop_assert!(fitted(&study, &look).figure().is_finite());
        }
    }
}
