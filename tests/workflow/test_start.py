def test_a_band_above_the_model_stops_before_any_job(project):
    output = project.run(overlay={"analyses": {"wahl2019": {"degrees": [20, 80]}}}, succeeds=False)
    assert "ends at degree 64, below the top of analyses.wahl2019.degrees (80)" in output
    assert "Traceback" not in output
    assert not (project / "results").exists()


def test_a_coarse_model_serves_the_outputs_that_it_reaches(project):
    overlay = {"analyses": {"fine": {"degrees": [150, 700]}}}
    jobs = project.planned("results/tables/basin_porosity.csv", overlay=overlay)
    assert "build_error_maps" in dict(jobs)
