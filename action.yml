name: qlpress
description: Check change notes, query help and guides in a pull request, preview changed help, or build the site.
branding:
  icon: book-open
  color: purple

inputs:
  command:
    description: >-
      check (what the branch changed), lint (the whole workspace), preview (render changed query help and upload it),
      comment (post that upload, from a workflow_run workflow) or site (build the site).
    default: check
  working-directory:
    description: A folder in the qlpress workspace.
    default: .
  base:
    description: For check and preview, the ref to compare with. By default, the base of the event.
    default: ""
  strict:
    description: For check and lint, true makes warnings fail the step too.
    default: "false"
  site-base:
    description: For site, the path under which the site is served.
    default: ""
  token:
    description: For comment, a token that can read artifacts and write to pull requests. No other command sees it.
    default: ${{ github.token }}

outputs:
  site:
    description: The folder that site built.
    value: ${{ runner.temp }}/qlpress-site

runs:
  using: composite
  steps:
    - name: Build qlpress
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        if [ ! -f dist/cli/qlpress.js ]; then
          npm ci --include=dev --ignore-scripts --no-audit --no-fund
          npm run build
        fi

    - name: Download the help preview
      if: inputs.command == 'comment'
      uses: actions/download-artifact@v8
      with:
        name: qlpress-preview
        # A fork made this artifact, so it is unpacked away from all code.
        path: ${{ runner.temp }}/qlpress-preview
        run-id: ${{ github.event.workflow_run.id }}
        github-token: ${{ inputs.token }}

    - name: Run qlpress
      shell: bash
      # Inputs reach the script as variables, never as text of its own.
      env:
        COMMAND: ${{ inputs.command }}
        FOLDER: ${{ inputs.working-directory }}
        BASE: ${{ inputs.base }}
        STRICT: ${{ inputs.strict }}
        SITE_BASE: ${{ inputs.site-base }}
        GITHUB_TOKEN: ${{ inputs.command == 'comment' && inputs.token || '' }}
      run: |
        qlpress() { node "$GITHUB_ACTION_PATH/dist/cli/qlpress.js" -C "$FOLDER" "$@"; }
        preview="$RUNNER_TEMP/qlpress-preview/comment.md"
        strict=
        if [ "$STRICT" = true ]; then strict=yes; fi
        # A merge queue's event has no labels, and each of its pull requests has passed the gate already.
        queued=
        if [ "$GITHUB_EVENT_NAME" = merge_group ]; then queued=yes; fi

        case "$COMMAND" in
          check) qlpress check ${BASE:+"--base=$BASE"} ${strict:+--strict} ${queued:+--no-gate} ;;
          lint) qlpress lint ${strict:+--strict} ;;
          preview)
            mkdir -p "$RUNNER_TEMP/qlpress-preview"
            qlpress qhelp preview --diff ${BASE:+"--base=$BASE"} > "$preview"
            ;;
          comment) qlpress qhelp preview --post --body-file "$preview" ;;
          site) qlpress site build --out-dir "$RUNNER_TEMP/qlpress-site" ${SITE_BASE:+"--base=$SITE_BASE"} ;;
          *)
            echo "::error::The input \"command\" must be check, lint, preview, comment or site."
            exit 2
            ;;
        esac

    # A page that fails to render fails the step above, and its errors belong in the comment.
    - name: Upload the help preview
      if: ${{ !cancelled() && inputs.command == 'preview' }}
      uses: actions/upload-artifact@v7
      with:
        name: qlpress-preview
        path: ${{ runner.temp }}/qlpress-preview/comment.md
        overwrite: true
        retention-days: 1
